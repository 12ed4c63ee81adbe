// The package ships no types.
declare module "railroad-diagrams" {
  /** Its string form is SVG. */
  export interface Shape {
    toString(): string;
  }
  export function Diagram(shape: Shape): Shape;
  export function Sequence(...shapes: Shape[]): Shape;
  export function Choice(straight: number, ...shapes: Shape[]): Shape;
  export function Optional(shape: Shape): Shape;
  export function OneOrMore(shape: Shape, separator?: Shape): Shape;
  export function Terminal(text: string): Shape;
  export function NonTerminal(text: string): Shape;
}
