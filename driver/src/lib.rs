//! A Dart front end.
