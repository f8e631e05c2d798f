decorators:
  struct: Statics
  container: bundle<scalar, size>
  includes: [bundle.hpp]
