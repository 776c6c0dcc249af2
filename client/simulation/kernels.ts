import analogUrl from '#dist/kernel/analog.wasm?url';
import logicUrl from '#dist/kernel/logic.wasm?url';

/** Fetches a kernel when it is first wanted, and again after a failure. */
function kernelAt(url: string): () => Promise<WebAssembly.Module> {
  let kernel: Promise<WebAssembly.Module> | undefined;
  return () => {
    kernel ??= fetch(url).then(async (response) => WebAssembly.compile(await response.arrayBuffer()));
    kernel.catch(() => (kernel = undefined));
    return kernel;
  };
}

export const analogKernel = kernelAt(analogUrl);
export const logicKernel = kernelAt(logicUrl);
