import { test } from "vitest";
import { checkReplies, fenced } from "./cases";

const TYPES = `
class Level(Enum):
    CALM = "calm"
    URGENT = "urgent"

class Pet(BaseModel):
    name: str
`;
const URGENT = "<Level.URGENT: 'urgent'>";

test("a bare value is found among a few words", () =>
  checkReplies(TYPES, [
    ["int", "**42**.", "42"],
    ["int", "The answer is 42.", "42"],
    ["int", "Sure! Here it is:\n\n42\n\nAnything else?", "42"],
    ["int", "There are **42** apples.", "42"],
    ["int", fenced("", "42"), "42"],
    ["int", '{"count": 42}', "42"],
    ["int", "<think>41?</think>\n1,200", "1200"],
    ["float", "1,299.50", "1299.5"],
    ["float", "Total: $1,299.50", "1299.5"],
    ["float", "1.234", "1.234"],
    ["Decimal", "0.10", "Decimal('0.10')"],
    ["bool", "Yes.", "True"],
    ["bool", "No, it isn't.", "False"],
    ["date", "It was March 5, 2026.", "datetime.date(2026, 3, 5)"],
    ["date", '"2026-03-05"', "datetime.date(2026, 3, 5)"],
    ["Level", "URGENT", URGENT],
    ["Level", 'The level is "urgent".', URGENT],
    ["Literal[1, 2]", "2", "2"],
    ["Optional[int]", "None", "None"],
    ["int | None", "N/A", "None"],
    ["Optional[str]", "null", "None"],
    ["Optional[str]", "**Bold** move.", "'**Bold** move.'"],
    ["dict", 'Sure: {"a": [1]}', "{'a': [1]}"],
    ["list[Pet]", '[{"name": "Rex"}]', "[Pet(name='Rex')]"],
    ["Optional[Pet]", "null", "None"],
    ["list[str]", "Here are two:\n- pear, ripe\n- plum\n\nEnjoy!", "['pear, ripe', 'plum']"],
    ["tuple[int, str]", '[1, "a"]', "(1, 'a')"],
  ]));

test("a value that is in doubt is refused", () =>
  checkReplies(TYPES, [
    ["int", "It is 41 or 42.", /valid integer/],
    ["int", "The first is 41. The second is 42.", /valid integer/],
    ["int", "It is not **42**.", /valid integer/],
    ["int", "It is **2** million.", /valid integer/],
    ["int", "I cannot answer question 3.", /valid integer/],
    ["int", "2.7", /valid integer/],
    ["int", '{"error": 404}', /valid integer/],
    ["float", "5 km", /also has 'km'/],
    ["float", "15%", /percentage/],
    ["date", "03/04/2026", /ambiguous/],
    ["bool", "Yes and no.", /valid boolean/],
    ["bool", "No, sorry, I cannot say.", /valid boolean/],
    ["Level", "It was calm. Now it is urgent.", /Input should be/],
    ["int", " ", /empty/],
    ["int", "```\n42", /never closed/],
    ["list[str]", "pear, plum", /holds no JSON/],
    ["list[str]", "I cannot help, because:\n- it is private", /holds no JSON/],
    ["list[str]", "- fruit\n  - pear", /holds no JSON/],
  ]));
