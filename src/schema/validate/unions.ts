// Unions: the member that fits best, the first that fits, or the one that a tag names.
import {
  call,
  findAttribute,
  PyDict,
  type PyObject,
  repr,
  str,
  strValue,
  typeOf,
  type Value,
} from "../../runtime/core";
import { isEnumMember, memberValue } from "../../stdlib/enum";
import { asChoice } from "../declare/config";
import { userError } from "../declare/mistakes";
import { functionName } from "../declare/signatures";
import type { FieldShape, Shape, ShapeOfKind } from "../shape";
import { validatorOf } from "./compile";
import { asDict, isMapping, stepFor } from "./dicts";
import { hasFieldsAsAttributes } from "./fields";
import { labelOf } from "./labels";
import { Fit, type Run, type Validator } from "./run";

interface Member {
  label: string;
  validate: Validator;
}

interface Match {
  value: Value;
  fit: Fit;
  fieldsGiven: number | undefined;
}

function isBetter(match: Match, best: Match): boolean {
  const [mine, theirs] = [match.fieldsGiven, best.fieldsGiven];
  if (mine !== undefined && theirs !== undefined && mine !== theirs) return mine > theirs;
  return match.fit > best.fit;
}

function bestOf(members: readonly Member[], takesFirst: boolean): Validator {
  return (input, run) => {
    const { fit, fieldsGiven, problems } = run;
    const start = problems.length;
    let best: Match | undefined;
    for (const { label, validate } of members) {
      const mark = problems.length;
      run.fit = Fit.exact;
      run.fieldsGiven = undefined;
      const value = validate(input, run);
      if (value === undefined) {
        run.locate(mark, label);
        continue;
      }
      const match: Match = { value, fit: run.fit, fieldsGiven: run.fieldsGiven };
      const isPerfect = match.fit === Fit.exact && match.fieldsGiven === undefined;
      if (best === undefined || isPerfect || isBetter(match, best)) best = match;
      if (isPerfect || takesFirst) break;
    }
    run.fit = fit;
    run.fieldsGiven = fieldsGiven;
    if (best === undefined) return undefined;
    problems.length = start;
    if (best.fieldsGiven !== undefined) run.fieldsGiven = (fieldsGiven ?? 0) + best.fieldsGiven;
    return run.fitted(best.fit, best.value);
  };
}

/** The field that tells a member from the others. A member may itself be a union. */
export function tagFields(member: Shape, name: string): FieldShape[] {
  if (member.kind === "union") return member.members.flatMap((each) => tagFields(each, name));
  if (member.kind === "root") return tagFields(member.root, name);
  if (member.kind === "none") return [];
  if (member.kind !== "record") {
    throw userError(`${labelOf(member)} has no fields, so it cannot be in a discriminated union`);
  }
  const field = member.fields.find((each) => each.name === name);
  if (field === undefined) {
    throw userError(`Model '${member.name}' needs a discriminator field for key '${name}'`);
  }
  if (field.shape.kind !== "literal") {
    throw userError(`Model '${member.name}' needs field '${name}' to be of type \`Literal\``);
  }
  return [field];
}

/** Each tag with the member that it selects. */
export function taggedMembers(members: readonly Shape[], discriminator: Value): [Value, Shape][] {
  const name = strValue(discriminator);
  return members.flatMap((member): [Value, Shape][] => {
    if (name === undefined) {
      const tag = member.rules?.tag;
      if (tag === undefined) throw userError(`\`Tag\` not provided for choice ${labelOf(member)}`);
      return [[tag, member]];
    }
    const tags = tagFields(member, name).flatMap(
      ({ shape }) => (shape as ShapeOfKind<"literal">).values,
    );
    return [...new Set(tags)].map((tag) => [tag, member]);
  });
}

function plainTag(tag: Value): Value {
  return isEnumMember(tag) ? memberValue(tag as PyObject) : tag;
}

function readTag(input: Value, keys: readonly string[], run: Run): Value | undefined {
  const dict = asDict(input, false, run);
  const tags = keys.map((key) => (dict === undefined ? findAttribute(input, key) : dict.get(key)));
  return tags.find((tag) => tag !== undefined);
}

function byTag(members: readonly Shape[], discriminator: Value): Validator {
  const tagged = taggedMembers(members, discriminator);
  const positions = new PyDict();
  for (const [index, [tag]] of tagged.entries()) {
    if (positions.has(plainTag(tag))) {
      throw userError(
        `Value ${repr(tag)} for discriminator ${repr(discriminator)} mapped to multiple choices`,
      );
    }
    positions.set(plainTag(tag), index);
  }
  const validators = tagged.map(([, member]) => validatorOf(member));
  const expected_tags = tagged.map(([tag]) => repr(tag)).join(", ");

  const name = strValue(discriminator);
  const keys =
    name === undefined ? undefined : [...new Set([name, ...tagFields(members[0], name)[0].keys])];
  const shown = keys?.map(repr).join(" | ") ?? `${functionName(discriminator)}()`;

  return (input, run) => {
    if (keys !== undefined && !isMapping(input) && !hasFieldsAsAttributes(input)) {
      return run.fail(run.isJson ? "dict_type" : "model_attributes_type", input);
    }
    const tag =
      keys === undefined ? (call(discriminator, [input]) ?? undefined) : readTag(input, keys, run);
    if (tag === undefined) return run.fail("union_tag_not_found", input, { discriminator: shown });
    const isHashable = typeOf(tag).lookup("__hash__") !== null;
    const index = isHashable ? positions.get(plainTag(tag)) : undefined;
    if (typeof index !== "number") {
      return run.fail("union_tag_invalid", input, {
        discriminator: shown,
        tag: str(tag),
        expected_tags,
      });
    }
    const mark = run.problems.length;
    const value = validators[index](input, run);
    if (value === undefined) run.locate(mark, stepFor(tag));
    return value;
  };
}

function choiceAmong(members: readonly Shape[], { rules = {} }: Shape): Validator {
  if (rules.discriminator !== undefined) return byTag(members, rules.discriminator);
  if (members.length === 1) return validatorOf(members[0]);
  const mode = asChoice("union_mode", rules.union_mode ?? "smart", ["smart", "left_to_right"]);
  const choices = members.map((member) => ({
    label: str(member.rules?.tag ?? labelOf(member)),
    validate: validatorOf(member),
  }));
  return bestOf(choices, mode === "left_to_right");
}

export function unionValidator(shape: ShapeOfKind<"union">): Validator {
  const members = shape.members.filter((member) => member.kind !== "none");
  const validate = choiceAmong(members, shape);
  if (members.length === shape.members.length) return validate;
  return (input, run) => (input === null ? null : validate(input, run));
}
