// The controls that one call is about, across frames, and through whatever the page redraws.
import type { Frame, JSHandle } from "playwright-core";
import { within } from "../deadline";
import { ifGone } from "../faults";
import { unlessFrozen } from "../frozen";
import { framesIn } from "../matches";
import { type Element, Step, TO_SET } from "../step";
import type { Control, Field } from "./field";
import { nameFields } from "./names";
import { type Surveyor, surveyorFor } from "./page/survey";

/** A frame that is still loading must not hold up the others. */
const FRAME_WAIT_MS = 5000;

/** A field, and the way back to its elements. */
export interface LiveField extends Field {
  surveyor: JSHandle<Surveyor>;
}

type Found = Omit<LiveField, "name" | "title">;

export class Form {
  private readonly surveyors = new Map<Frame, JSHandle<Surveyor>>();
  private documentsSeen = 0;
  private root?: Element;

  private constructor(readonly step: Step) {}

  /** While `work` runs, the form cannot be sent: a dropdown may be a submit button by mistake. */
  static async use<T>(step: Step, work: (form: Form) => Promise<T>): Promise<T> {
    const form = new Form(step);
    try {
      return await work(form);
    } finally {
      const released = [...form.surveyors.values()].map((surveyor) =>
        surveyor.evaluate((own) => own.allowSubmit()).catch(ifGone(undefined)),
      );
      await within(FRAME_WAIT_MS, Promise.all(released));
    }
  }

  /** The fields as they are now, in reading order, with those of frames last. */
  fields(): Promise<LiveField[]> {
    return unlessFrozen(this.step, this.surveyAll());
  }

  /** The field's element, or that of one of its options. */
  elementOf({ surveyor, id }: LiveField, option: number | null = null): Promise<Element> {
    return surveyor.evaluateHandle((own, at) => own.elementOf(at.id, at.option), { id, option });
  }

  /** A step that is about this field alone, and has its own time. */
  async stepAt(field: LiveField, limitMs = this.step.deadline.limitMs): Promise<[Step, Element]> {
    const { bench, profile, tab, deadline } = this.step;
    const handle = await this.elementOf(field);
    const scope = bench.hold({ handle, profile, tab, label: JSON.stringify(field.title) });
    const target = { scope, selectors: [], timeoutSeconds: limitMs / 1000 };
    return [await Step.begin(bench, target, deadline.signal), handle];
  }

  private async surveyAll(): Promise<LiveField[]> {
    const root = await this.findRoot();
    const home = (await root?.ownerFrame()) ?? this.step.tab.page.mainFrame();
    const frames = await framesIn(root ?? home).catch(ifGone([]));
    const found = await Promise.all([
      this.survey(home, root ?? null),
      ...frames.map((frame) => within(FRAME_WAIT_MS, this.surveyIfShown(frame))),
    ]);
    return nameFields(found.flatMap((controls) => controls ?? []));
  }

  private async findRoot(): Promise<Element | undefined> {
    if (!this.step.namesElement) return undefined;
    const isThere = await this.root?.evaluate((node) => node.isConnected).catch(ifGone(false));
    if (!isThere) this.root = await this.step.withElement(TO_SET, async (element) => element);
    return this.root;
  }

  private async surveyIfShown(frame: Frame): Promise<Found[]> {
    const holder = await frame.frameElement().catch(ifGone(undefined));
    return (await holder?.isVisible().catch(ifGone(false))) ? this.survey(frame, null) : [];
  }

  private async survey(frame: Frame, root: Element | null): Promise<Found[]> {
    const known = this.surveyors.get(frame);
    try {
      const surveyor = known ?? (await surveyorFor(frame, String(this.documentsSeen++)));
      this.surveyors.set(frame, surveyor);
      // As JSON, because Playwright is slow to carry thousands of small objects.
      const json = await surveyor.evaluate((own, node) => JSON.stringify(own.survey(node)), root);
      const controls: Control[] = JSON.parse(json);
      return controls.map((control) => ({ ...control, surveyor }));
    } catch (error) {
      // An answer may load the page afresh, and a surveyor goes with its document.
      const nothing = ifGone([])(error);
      this.surveyors.delete(frame);
      return known ? this.survey(frame, root) : nothing;
    }
  }
}
