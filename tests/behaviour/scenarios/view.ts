import { view } from "@mortise/core/view";

const SOURCES = {
  conditions: `<section>
    <p *if="isOpen">open</p>
    <input>
    @if (count) { <b>{{ count }}</b> } @else { <i>none</i> }
  </section>`,
  "keyed lists": `<ul>
    @for (let user of users; track user.id) { <li title="{{ user.name }}">{{ user.id }}</li> }
  </ul>`,
  events: `<button (click)="hear($event)" (colorChange)="hear($event)">{{ heard }}</button>`,
  "two-way input": `<input [(value)]="name"><p>{{ name }}</p>`,
  SVG: `<svg viewBox="0 0 9 9">
    <a *for="let radius of radii"><circle [attr.r]="radius" /></a>
    <foreignObject><p *if="true">text</p></foreignObject>
  </svg>`,
  signals: `<button [title]="label" [disabled]="isBusy">{{ label }}</button>`,
};

export const VIEW = Object.fromEntries(
  Object.entries(SOURCES).map(([name, source]) => [name, { template: view(source) }]),
);
