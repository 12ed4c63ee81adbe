// Intl knows a zone's English name, and Python shows the tz database's abbreviation for it.
import { zeroPadded } from "./calendar";

/** Standard and summer time, by the English name less its last words. Other zones show an offset. */
const ABBREVIATIONS = new Map(
  Object.entries({
    Alaska: ["AKST", "AKDT"],
    Atlantic: ["AST", "ADT"],
    "Australian Central": ["ACST", "ACDT"],
    "Australian Eastern": ["AEST", "AEDT"],
    "Australian Western": ["AWST", "AWDT"],
    British: ["BST", "BST"],
    Central: ["CST", "CDT"],
    "Central Africa": ["CAT", "CAST"],
    "Central European": ["CET", "CEST"],
    "Central Indonesia": ["WITA"],
    Chamorro: ["ChST"],
    China: ["CST", "CDT"],
    "Coordinated Universal": ["UTC"],
    Cuba: ["CST", "CDT"],
    "East Africa": ["EAT"],
    Eastern: ["EST", "EDT"],
    "Eastern European": ["EET", "EEST"],
    "Eastern Indonesia": ["WIT"],
    "Greenwich Mean": ["GMT"],
    "Hawaii-Aleutian": ["HST", "HDT"],
    "Hong Kong": ["HKT", "HKST"],
    India: ["IST"],
    Irish: ["IST", "IST"],
    Israel: ["IST", "IDT"],
    Japan: ["JST", "JDT"],
    Korean: ["KST", "KDT"],
    "Mexican Pacific": ["MST", "MDT"],
    Moscow: ["MSK", "MSD"],
    Mountain: ["MST", "MDT"],
    "New Zealand": ["NZST", "NZDT"],
    Newfoundland: ["NST", "NDT"],
    Pacific: ["PST", "PDT"],
    Pakistan: ["PKT", "PKST"],
    Philippine: ["PST", "PDT"],
    "American Samoa": ["SST"],
    "South Africa": ["SAST", "SAST"],
    Taipei: ["CST", "CDT"],
    Taiwan: ["CST", "CDT"],
    "West Africa": ["WAT", "WAST"],
    "Western European": ["WET", "WEST"],
    "Western Indonesia": ["WIB"],
    Yukon: ["MST"],
  }),
);

/** `offset` is in seconds. */
export function abbreviate(englishName: string, isSummer: boolean, offset: number): string {
  const region = englishName.replace(/( Standard| Daylight| Summer)? Time$/, "");
  const known = ABBREVIATIONS.get(region)?.[isSummer ? 1 : 0];
  if (known !== undefined) return known;
  // Only the local mean time that came before zones is not a whole number of minutes.
  if (offset % 60 !== 0) return "LMT";
  const minutes = Math.floor(Math.abs(offset) / 60);
  const rest = minutes % 60 === 0 ? "" : zeroPadded(minutes % 60);
  return `${offset < 0 ? "-" : "+"}${zeroPadded(Math.floor(minutes / 60))}${rest}`;
}
