import { directive, type DirectiveResult } from "lit-html/async-directive.js";
import { subscribe } from "../../core/reactivity/subscribe.ts";
import { adoption } from "../../core/template/adoption.ts";
import { Task } from "../../core/reactivity/scheduler.ts";
import { OwnedDirective } from "../../core/template/owner.ts";

type StreamArguments = [source: unknown, show: (items: unknown[]) => unknown];

class StreamItems extends OwnedDirective {
  #source: unknown;
  #show!: StreamArguments[1];
  #items: unknown[] = [];
  #stop: (() => void) | undefined;
  #job: Task = new Task(
    () => this.#job.track(() => this.setValue(this.#show(this.#items))),
    this.owner,
  );

  /** A server does not wait for a stream, which may never end. */
  render(...[_source, show]: StreamArguments): unknown {
    return show([]);
  }

  override update(_part: unknown, [source, show]: StreamArguments): unknown {
    this.#show = show;
    if (source !== this.#source) {
      this.disconnected();
      this.#source = source;
      this.#items = [];
      // What a source gives at once is not among the server's nodes.
      if (adoption.current) adoption.current.later(() => this.reconnected());
      else if (this.isConnected) this.reconnected();
    }
    return show(this.#items);
  }

  override disconnected(): void {
    this.#job.stop();
    this.#stop = void this.#stop?.();
  }

  override reconnected(): void {
    if (this.#source == null) return;
    const add = (item: unknown): void => {
      this.#items.push(item);
      this.#job.schedule();
    };
    const earlier = this.#items;
    this.#items = [];
    this.#stop = subscribe(
      this.#source as AsyncIterable<unknown>,
      add,
      (error) => this.#job.fail(error),
    );
    // A source that answers at once is replaying, and its rows would be there twice.
    if (!this.#items.length) this.#items = earlier;
  }
}

/** Gathers what an async iterable or an Observable gives, and shows all that has come so far. */
export const streamItems: (...values: StreamArguments) => DirectiveResult = directive(StreamItems);
