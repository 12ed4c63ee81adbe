// A matcher with Python's exact semantics, for what JavaScript's own would get wrong.
import { simpleLowerCase } from "./case-variants";
import { Machine, type Step, SUCCEED, UNSET } from "./machine";
import { anchorSource, characterSource } from "./translate";
import {
  type BackreferenceNode,
  type CharacterNode,
  type LookNode,
  type Node,
  type RepeatNode,
  type Tree,
  widthOf,
} from "./tree";

export interface Captures {
  /** The start and end of each group in turn, from group 0, as UTF-16 offsets or `UNSET`. */
  marks: number[];
  /** The group that closed last. */
  lastGroup: number | undefined;
}

export function nextOffset(text: string, offset: number): number {
  return offset + ((text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1);
}

function previousOffset(text: string, offset: number): number {
  return offset - ((text.codePointAt(offset - 2) ?? 0) > 0xffff ? 2 : 1);
}

/** Lets JavaScript match one character or anchor. `source` is read on first use. */
function nativeStep(source: () => string, next: Step): Step {
  let pattern: RegExp | undefined;
  return (machine) => {
    pattern ??= new RegExp(source(), "uy");
    pattern.lastIndex = machine.at;
    if (!pattern.test(machine.text)) return undefined;
    machine.at = pattern.lastIndex;
    return next;
  };
}

function characterStep(node: CharacterNode, next: Step): Step {
  const general = nativeStep(() => characterSource(node, false), next);
  const isMember: (boolean | undefined)[] = new Array(0x80).fill(undefined);
  let ascii: RegExp | undefined;
  return (machine) => {
    if (machine.at >= machine.text.length) return undefined;
    const code = machine.text.charCodeAt(machine.at);
    if (code >= 0x80) return general;
    ascii ??= new RegExp(characterSource(node, true), "u");
    isMember[code] ??= ascii.test(String.fromCharCode(code));
    machine.at++;
    return isMember[code] ? next : undefined;
  };
}

function hasMatched({ registers }: Machine, group: number): boolean {
  return registers[2 * group + 1] !== UNSET && registers[2 * group + 1] >= registers[2 * group];
}

function backreferenceStep({ group, ignoresCase, isAscii }: BackreferenceNode, next: Step): Step {
  const letters = isAscii ? /[A-Z]/g : /[^a-z]/gu;
  const fold = (text: string): string =>
    ignoresCase ? text.replace(letters, simpleLowerCase) : text;
  return (machine) => {
    if (!hasMatched(machine, group)) return undefined;
    const { text, at, registers } = machine;
    const wanted = text.slice(registers[2 * group], registers[2 * group + 1]);
    machine.at += wanted.length;
    return fold(text.slice(at, machine.at)) === fold(wanted) ? next : undefined;
  };
}

export class Backtracker {
  /** The registers are the marks, then the last group, then two for each loop. */
  private readonly lastGroupRegister: number;
  private registerCount: number;
  private readonly first: Step;

  constructor(tree: Tree) {
    this.lastGroupRegister = 2 * (tree.closingOrder.length + 1);
    this.registerCount = this.lastGroupRegister + 1;
    this.first = this.compile(tree.root, (machine) =>
      machine.canEndAt(machine.at) ? SUCCEED : undefined,
    );
  }

  /** The first match that starts between two offsets, and ends where `canEndAt` allows. */
  find(
    text: string,
    firstStart: number,
    lastStart: number,
    canEndAt: (offset: number) => boolean,
  ): Captures | undefined {
    const machine = new Machine(text, this.registerCount, canEndAt);
    for (let start = firstStart; start <= lastStart; start = nextOffset(text, start)) {
      machine.at = start;
      if (!machine.run(this.first)) continue;
      const lastGroup = machine.registers[this.lastGroupRegister];
      return {
        marks: [start, machine.at, ...machine.registers.slice(2, this.lastGroupRegister)],
        lastGroup: lastGroup === UNSET ? undefined : lastGroup,
      };
    }
    return undefined;
  }

  /** The step that matches `node` and then goes on to `next`. */
  private compile(node: Node, next: Step): Step {
    switch (node.kind) {
      case "character":
        return characterStep(node, next);
      case "anchor":
        return nativeStep(() => anchorSource(node, false), next);
      case "backreference":
        return backreferenceStep(node, next);
      case "sequence":
        return node.items.reduceRight((rest, item) => this.compile(item, rest), next);
      case "choice":
        return node.options
          .map((option) => this.compile(option, next))
          .reduceRight((later, option) => (machine) => {
            machine.offer(later);
            return option;
          });
      case "group":
        return this.compileGroup(node.group, node.body, next);
      case "atomic": {
        const body = this.compile(node.body, SUCCEED);
        return (machine) => (machine.run(body) ? next : undefined);
      }
      case "conditional": {
        const ifSet = this.compile(node.ifSet, next);
        const otherwise = this.compile(node.otherwise, next);
        return (machine) => (hasMatched(machine, node.group) ? ifSet : otherwise);
      }
      case "look":
        return this.compileLook(node, next);
      case "repeat":
        return this.compileRepeat(node, next);
    }
  }

  private compileGroup(group: number, node: Node, next: Step): Step {
    const body = this.compile(node, (machine) => {
      machine.set(2 * group + 1, machine.at);
      machine.set(this.lastGroupRegister, group);
      return next;
    });
    return (machine) => {
      machine.set(2 * group, machine.at);
      return body;
    };
  }

  private compileLook(node: LookNode, next: Step): Step {
    const body = this.compile(node.body, SUCCEED);
    const distance = node.isBehind ? widthOf(node.body)[0] : 0;
    return (machine) => {
      const { at, text } = machine;
      for (let i = 0; i < distance; i++) machine.at = previousOffset(text, machine.at);
      const isFound = machine.at >= 0 && machine.run(body);
      machine.at = at;
      return isFound === node.isNegated ? undefined : next;
    };
  }

  private compileRepeat(node: RepeatNode, next: Step): Step {
    const { least, most, mode } = node;
    if (mode === "possessive") {
      const rounds: Node = { ...node, mode: "greedy", body: { kind: "atomic", body: node.body } };
      return this.compile({ kind: "atomic", body: rounds }, next);
    }
    const count = this.registerCount++;
    const roundStart = this.registerCount++;

    const round: Step = (machine) => {
      machine.set(count, machine.registers[count] + 1);
      return body;
    };
    const optionalRound: Step = (machine) => {
      machine.set(roundStart, machine.at);
      return round;
    };
    const decide: Step = (machine) => {
      const { registers } = machine;
      if (registers[count] < least) return round;
      // A round that matched nothing is the last.
      if (registers[count] >= most || registers[roundStart] === machine.at) return next;
      machine.offer(mode === "lazy" ? optionalRound : next);
      return mode === "lazy" ? next : optionalRound;
    };
    const body = this.compile(node.body, decide);
    return (machine) => {
      machine.set(count, 0);
      machine.set(roundStart, UNSET);
      return decide;
    };
  }
}
