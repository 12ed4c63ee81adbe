import { expect, test } from "vitest";
import { project } from "../support/project";

test("the parts of pydantic give the built-in names, with no Python", async () => {
  const script = `import pydantic
print(pydantic.dataclasses.dataclass.__name__)
from pydantic.functional_validators import AfterValidator
from pydantic.types import PositiveInt
class Box(BaseModel):
    size: Annotated[PositiveInt, AfterValidator(lambda size: size * 2)]
print(Box(size="2"), pydantic.__name__)
`;
  const { stdout, stderr } = await project({ "main.lm": script }, { LAMIA_PYTHON: "none" }).run();
  expect(stdout, stderr).toBe("dataclass\nsize=4 pydantic\n");
});
