import type { Viewer } from './viewer';

/** Works a value out once for each viewer and key, and keeps it for as long as both last. */
export function keptByViewer<K extends object, V>(make: (viewer: Viewer, key: K) => V): typeof make {
  const byViewer = new WeakMap<Viewer, WeakMap<K, { readonly value: V }>>();
  return (viewer, key) => {
    let byKey = byViewer.get(viewer);
    if (!byKey) byViewer.set(viewer, (byKey = new WeakMap()));
    let kept = byKey.get(key);
    if (!kept) byKey.set(key, (kept = { value: make(viewer, key) }));
    return kept.value;
  };
}
