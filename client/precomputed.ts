import { type Plugin, runnerImport } from 'vite';

/** Runs the modules whose paths match while building, and bundles their exports as JSON in place of their code. */
export function precomputed(pattern: RegExp): Plugin {
  return {
    name: 'precomputed',
    enforce: 'pre',
    async load(id: string): Promise<string | undefined> {
      if (!pattern.test(id)) return undefined;
      const { module, dependencies } = await runnerImport<object>(id, { logLevel: 'warn' });
      for (const file of dependencies) this.addWatchFile(file.replace(/\?.*/, ''));
      return Object.entries(module)
        .map(([name, value]) => `export const ${name} = JSON.parse(${JSON.stringify(JSON.stringify(value))});`)
        .join('\n');
    },
  };
}
