// Left alone, the bundler cuts the code that the viewer shares with other pages into a hundred small files, whose
// headers and poorer compression cost a view link a quarter of its download.
import type { HtmlTagDescriptor, Plugin } from 'vite';

/** Small, and wanted by most families of parts. */
const FAMILY_HELPERS = ['libraries/parts/modelled.ts', 'libraries/symbols/strokes.ts'];

interface Graph {
  getModuleInfo(id: string): { importedIds: readonly string[] } | null;
}

/** A module goes in the first of these chunks whose files need it. */
const LAYERS: Readonly<Record<string, string[]>> = {
  start: ['client/main.ts'],
  base: ['client/pages/show-page.ts'],
  common: ['client/pages/home-page.ts', ...FAMILY_HELPERS],
  circuit: ['client/pages/circuit-page.ts'],
};

/**
 * The layers hold all that the viewer needs, and nothing else. Each kind of free run has a chunk too, as has what those
 * share. `root` is the project's folder.
 */
export function viewerChunks(root: string): (id: string, graph: Graph) => string | null {
  let chunks: Map<string, string> | undefined;
  const chunksIn = (graph: Graph): Map<string, string> => {
    const neededBy = (...files: string[]): Set<string> => {
      const ids = new Set(files.map((file) => `${root}/${file}`));
      for (const id of ids) for (const imported of graph.getModuleInfo(id)?.importedIds ?? []) ids.add(imported);
      return ids;
    };
    const layers = Object.entries(LAYERS).map(([name, files]) => ({ name, ids: neededBy(...files) }));
    const viewer = neededBy('client/pages/show-page.ts', 'client/pages/circuit-page.ts', ...FAMILY_HELPERS);
    const [logic, live] = [neededBy('client/logic/logic-run.ts'), neededBy('client/live/live-run.ts')];
    const nameOf = (id: string): string => {
      const layer = viewer.has(id) ? layers.find(({ ids }) => ids.has(id)) : undefined;
      return layer?.name ?? (!live.has(id) ? 'logic-run' : logic.has(id) ? 'run' : 'live-run');
    };
    return new Map([...viewer, ...logic, ...live].map((id) => [id, nameOf(id)]));
  };
  return (id, graph) => {
    chunks ??= chunksIn(graph);
    return chunks.get(id) ?? null;
  };
}

/** Has the page ask at once for the chunks of a circuit, which is where nearly every visit leads. */
export function preloadCircuitChunks(): Plugin {
  return {
    name: 'preload-circuit-chunks',
    transformIndexHtml: (_html, { bundle = {} }): HtmlTagDescriptor[] =>
      Object.values(bundle)
        .filter(({ name = '' }) => ['rolldown-runtime', 'base', 'common', 'circuit'].includes(name))
        .map(({ fileName }) => ({
          tag: 'link',
          attrs: { rel: 'modulepreload', crossorigin: true, href: `/${fileName}` },
          injectTo: 'head',
        })),
  };
}
