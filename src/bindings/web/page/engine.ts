import script from "embedded:worker";

import type { Answer, Jobs } from "./worker.js";

const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

/** A worker that runs the library. It starts with its first job. */
export class Engine {
  #worker?: Worker;
  #waiting = 0;

  run<Name extends keyof Jobs>(name: Name, input: Parameters<Jobs[Name]>[1]): Promise<Answer<ReturnType<Jobs[Name]>>> {
    const worker = (this.#worker ??= new Worker(scriptUrl));
    const { port1, port2 } = new MessageChannel();
    ++this.#waiting;
    worker.postMessage({ name, input }, [port2]);
    return new Promise((resolve) => {
      port1.onmessage = ({ data }: MessageEvent<Answer<ReturnType<Jobs[Name]>>>) => {
        port1.close();
        if (worker !== this.#worker) return;
        --this.#waiting;
        resolve(data);
      };
    });
  }

  /** Stops the jobs that are under way, which are then never answered. */
  abandon(): void {
    if (this.#waiting === 0) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting = 0;
  }
}
