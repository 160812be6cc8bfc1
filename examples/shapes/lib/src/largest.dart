extension Largest<T> on Iterable<T> {
  /// The element with the greatest [size], or null if there is none.
  T? largestBy(num Function(T) size) {
    T? best;
    for (final element in this) {
      if (best == null || size(element) > size(best)) best = element;
    }
    return best;
  }
}
