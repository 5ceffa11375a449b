import { describe, expect, test } from "vitest";
import { useLocal } from "../support/sessions.js";
import { casesOf, outcomeOf, readRecording, sameOutcome, topics } from "./harness.js";

// TOPIC=joins,casts runs only those.
for (const topic of process.env.TOPIC?.split(",") ?? topics) {
  const cases = await casesOf(topic);
  const recording = readRecording(topic);

  describe(topic, () => {
    const env = useLocal();

    test("has one recording for each case", () => {
      expect(Object.keys(recording), "run `npm run record`").toEqual(cases.map(({ name }) => name));
    });

    for (const each of cases) {
      test(each.gap ? `${each.name} (known gap: ${each.gap})` : each.name, async () => {
        let message;
        const outcome = await outcomeOf(each, env.spark, (error) => (message = error.message));
        const isSame = sameOutcome(outcome, recording[each.name]);
        if (each.gap) expect(isSame, "the gap is closed").toBe(false);
        else expect(isSame ? recording[each.name] : outcome, message).toEqual(recording[each.name]);
      });
    }
  });
}
