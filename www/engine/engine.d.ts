// What worker.js uses of the bindings that wasm-bindgen makes for crates/worker.

export default function init(options: { module_or_path: WebAssembly.Module; memory: WebAssembly.Memory }): Promise<unknown>;
export function initThreadPool(threads: number): Promise<void>;
export function reportPanics(channel: string): void;

export class Engine {
  constructor(seat: unknown);
  receive(order: unknown): void;
  step(): boolean;
}
