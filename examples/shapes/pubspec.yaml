name: shapes
description: A small package to try oche on.
publish_to: none

environment:
  sdk: ^3.7.0
