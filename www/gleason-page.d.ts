// What boot.js uses of the bindings that wasm-bindgen makes for src/lib.rs.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function start(loadEngine: () => Promise<WebAssembly.Module>, showFatal: (message: string) => void): void;
