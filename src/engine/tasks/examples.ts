import {
  findAttribute,
  PyModule,
  setOwn,
  toException,
  typeName,
  type Value,
} from "../../runtime/core";
import { loader } from "../../runtime/modules/loader";
import { reportOf } from "../../runtime/report";
import { literalOf } from "./literal";
import { scriptModule } from "./script-file";
import type { Evaluation, Performer, RecordType } from "./task";

export const evaluateExamples: Performer<"examples"> = (path, order, report) => {
  const scope = new PyModule("examples");
  const inScope = (content: string, isExpression: boolean): Value =>
    loader.compile({
      path: "<example>",
      content,
      isExpression,
      hasActions: false,
      hasLocals: false,
    })(scope);

  const loading = evaluation(order.types, () => {
    inScope(order.prelude, false);
    const module = scriptModule(path);
    const options = { isExpression: false, hasActions: true, hasLocals: false };
    loader.compile({ path, content: order.program, ...options })(module);
    for (const name of order.names) {
      const value = findAttribute(module, name);
      if (value !== undefined) setOwn(scope, name, value);
    }
    return null;
  });
  report(loading);
  if ("error" in loading) return;
  for (const expression of order.expressions)
    report(evaluation(order.types, () => inScope(expression, true)));
};

function evaluation(types: RecordType[], work: () => Value): Evaluation {
  try {
    const value = work();
    return { literal: literalOf(value, types), typeName: typeName(value) };
  } catch (thrown) {
    const error = toException(thrown);
    return { error: reportOf(error), classes: error.type.mro.map(({ name }) => name) };
  }
}
