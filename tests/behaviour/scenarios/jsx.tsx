// deno-lint-ignore-file jsx-key jsx-button-has-type
/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
import { model } from "@mortise/core";

function Dot({ radius }) {
  return (
    <a>
      <circle r={radius} />
    </a>
  );
}

export const JSX = {
  conditions: {
    render() {
      return (
        <section>
          {this.isOpen.value && <p>open</p>}
          <input />
          {this.count.value ? <b>{this.count.value}</b> : <i>none</i>}
        </section>
      );
    },
  },
  "keyed lists": {
    render() {
      return <ul>{this.users.value.map(({ id, name }) => <li key={id} title={name}>{id}</li>)}</ul>;
    },
  },
  events: {
    render() {
      return <button onClick={this.hear} onColorChange={this.hear}>{this.heard}</button>;
    },
  },
  "two-way input": {
    render() {
      return (
        <>
          <input use={model(this.name)} />
          <p>{this.name}</p>
        </>
      );
    },
  },
  SVG: {
    render() {
      return (
        <svg viewBox="0 0 9 9">
          {this.radii.value.map((radius) => <Dot radius={radius} />)}
          <foreignObject>
            <p>text</p>
          </foreignObject>
        </svg>
      );
    },
  },
  signals: {
    render() {
      return <button title={this.label} disabled={this.isBusy}>{this.label}</button>;
    },
  },
};
