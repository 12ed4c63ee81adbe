// `EmailStr`. Only the form of an address is checked: nothing is looked up.
import { libraryClass } from "../../stdlib/support/classes";
import { TEXT_TYPES } from "./text-type";

const WITH_DISPLAY_NAME = /^[^<>]*<(.+)>$/;
const LOCAL_CHARACTERS = /^[\p{L}\p{M}\p{N}.!#$%&'*+/=?^_`{|}~-]+$/u;
const DOMAIN_LABEL = /^(?!-)[\p{L}\p{M}\p{N}-]{1,63}(?<!-)$/u;
const LONGEST_ADDRESS = 254;

function faultIn(address: string): string | undefined {
  const [local, domain, ...more] = address.split("@");
  if (domain === undefined) return "An email address must have an @-sign.";
  if (more.length > 0) return "An email address must have only one @-sign.";
  if (local === "") return "There must be something before the @-sign.";
  if (domain === "") return "There must be something after the @-sign.";
  if (!LOCAL_CHARACTERS.test(local) || local.split(".").includes("")) {
    return "The part before the @-sign is not valid.";
  }
  const labels = domain.split(".");
  if (labels.length < 2) return "The part after the @-sign is not valid. It should have a period.";
  if (!labels.every((label) => DOMAIN_LABEL.test(label)) || /\d$/.test(domain)) {
    return "The part after the @-sign is not valid.";
  }
  return address.length > LONGEST_ADDRESS ? "The email address is too long." : undefined;
}

export const emailStrType = libraryClass("pydantic.networks.EmailStr");

TEXT_TYPES.set(emailStrType, {
  jsonSchema: { format: "email" },
  validator: (validateText) => (input, run) => {
    const text = validateText(input, run);
    if (typeof text !== "string") return undefined;
    const address = text.trim().replace(WITH_DISPLAY_NAME, "$1");
    const reason = faultIn(address);
    if (reason === undefined) return address.replace(/@.*/, (domain) => domain.toLowerCase());
    const msg = `value is not a valid email address: ${reason}`;
    run.problems.push({ type: "value_error", loc: [], msg, input, ctx: { reason } });
    return undefined;
  },
});
