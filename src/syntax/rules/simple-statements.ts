// Statements that fit on a line.
import type { IOrAlt } from "chevrotain";
import type { BinaryOperator, Expression, Name, Statement } from "../ast";
import { annotatedTarget, augmentedTarget, checkAssigned, checkTarget } from "../checks/targets";
import * as T from "../lexer/tokens";
import { ImportRules } from "./imports";

export abstract class SimpleStatementRules extends ImportRules {
  protected readonly simpleLine = this.RULE("simpleLine", (): Statement[] => {
    const statements = [this.SUBRULE(this.simpleStatement)];
    this.MANY({
      GATE: () => !this.at(T.Newline, 2),
      DEF: () => {
        this.CONSUME(T.Semicolon);
        statements.push(this.SUBRULE1(this.simpleStatement));
      },
    });
    this.OPTION(() => this.CONSUME1(T.Semicolon));
    this.OPTION1({ GATE: () => this.atColonAfterArrow(), DEF: () => this.CONSUME(T.Colon) });
    this.CONSUME(T.Newline);
    return statements;
  });

  /** `data = "./users.json" -> JSON:` */
  private atColonAfterArrow(): boolean {
    return (
      this.at(T.Colon) && this.at(T.Newline, 2) && this.sites.arrows.at(-1)?.end === this.end()
    );
  }

  private readonly simpleStatements: IOrAlt<Statement>[] = [
    { ALT: () => this.SUBRULE(this.assignmentOrExpression) },
    { ALT: () => this.SUBRULE(this.returnStatement) },
    { ALT: () => this.SUBRULE(this.importStatement) },
    { ALT: () => this.SUBRULE(this.fromStatement) },
    { ALT: () => this.SUBRULE(this.raiseStatement) },
    { ALT: () => this.SUBRULE(this.assertStatement) },
    { ALT: () => this.SUBRULE(this.deleteStatement) },
    { ALT: () => this.SUBRULE(this.declaration) },
    { ALT: () => ({ kind: "Pass", ...T.spanOf(this.CONSUME(T.Pass)) }) },
    { ALT: () => ({ kind: "Break", ...T.spanOf(this.CONSUME(T.Break)) }) },
    { ALT: () => ({ kind: "Continue", ...T.spanOf(this.CONSUME(T.Continue)) }) },
  ];

  private readonly simpleStatement = this.RULE(
    "simpleStatement",
    (): Statement => this.OR(this.simpleStatements),
  );

  private readonly assignmentOrExpression = this.RULE("assignmentOrExpression", (): Statement => {
    const start = this.here();
    const value = this.SUBRULE(this.yieldOrExpressions);
    return this.OR<Statement>([
      { ALT: () => this.assignment(start, value) },
      { ALT: () => this.augmentedAssignment(start, value) },
      { GATE: () => !this.atColonAfterArrow(), ALT: () => this.annotation(start, value) },
      { ALT: () => ({ kind: "ExpressionStatement", start, end: this.end(), value }) },
    ]);
  });

  private assignment(start: number, first: Expression): Statement {
    const targets: Expression[] = [];
    let value = first;
    this.AT_LEAST_ONE(() => {
      this.CONSUME(T.Equals);
      this.ACTION(() => checkAssigned(value));
      targets.push(value);
      value = this.SUBRULE1(this.yieldOrExpressions);
    });
    return { kind: "Assign", start, end: this.end(), targets, value };
  }

  private augmentedAssignment(start: number, left: Expression): Statement {
    const operator = this.CONSUME(T.AugmentedAssign).image.slice(0, -1) as BinaryOperator;
    const target = this.ACTION(() => augmentedTarget(left));
    const value = this.SUBRULE2(this.yieldOrExpressions);
    return { kind: "AugmentedAssign", start, end: this.end(), target, operator, value };
  }

  private annotation(start: number, left: Expression): Statement {
    this.CONSUME(T.Colon);
    const annotation = this.SUBRULE(this.expression);
    const target = this.ACTION(() => annotatedTarget(left));
    const value =
      this.OPTION(() => {
        this.CONSUME1(T.Equals);
        return this.SUBRULE3(this.yieldOrExpressions);
      }) ?? null;
    const isSimple = left.kind === "Name" && left.start === start;
    return { kind: "AnnotatedAssign", start, end: this.end(), target, annotation, value, isSimple };
  }

  private readonly returnStatement = this.RULE("returnStatement", (): Statement => {
    const start = this.CONSUME(T.Return).startOffset;
    const value = this.OPTION(() => this.SUBRULE(this.expressions)) ?? null;
    return { kind: "Return", start, end: this.end(), value };
  });

  private readonly raiseStatement = this.RULE("raiseStatement", (): Statement => {
    const start = this.CONSUME(T.Raise).startOffset;
    let exception: Expression | null = null;
    let cause: Expression | null = null;
    this.OPTION(() => {
      exception = this.SUBRULE(this.expression);
      this.OPTION1(() => {
        this.CONSUME(T.From);
        cause = this.SUBRULE1(this.expression);
      });
    });
    return { kind: "Raise", start, end: this.end(), exception, cause };
  });

  private readonly assertStatement = this.RULE("assertStatement", (): Statement => {
    const start = this.CONSUME(T.Assert).startOffset;
    const test = this.SUBRULE(this.expression);
    const message = this.OPTION(() => {
      this.CONSUME(T.Comma);
      return this.SUBRULE1(this.expression);
    });
    return { kind: "Assert", start, end: this.end(), test, message: message ?? null };
  });

  private readonly deleteStatement = this.RULE("deleteStatement", (): Statement => {
    const start = this.CONSUME(T.Del).startOffset;
    const targets = this.commaList(this.target);
    this.ACTION(() => {
      for (const target of targets) checkTarget(target, "delete");
    });
    return { kind: "Delete", start, end: this.end(), targets };
  });

  private readonly declaration = this.RULE("declaration", (): Statement => {
    const keyword = this.OR([
      { ALT: () => this.CONSUME(T.Global) },
      { ALT: () => this.CONSUME(T.Nonlocal) },
    ]);
    const names: Name[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      DEF: () => names.push(this.nameOf(this.CONSUME(T.Name))),
    });
    const scope = keyword.image as "global" | "nonlocal";
    return { kind: "Declaration", start: keyword.startOffset, end: this.end(), scope, names };
  });
}
