//! Internal to oche: Dart source text to HIR.
