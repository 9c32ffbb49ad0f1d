// Decides what each sample of a route has in it.
import { SCALE, SEED } from "../fuzz/fuzz.ts";
import { SLIPS } from "./detours.ts";
import { diceFor } from "./dice.ts";
import { LABELS, RECIPES } from "./recipes.ts";
import { makeSample } from "./sample.ts";

/** Gives the items in a random order, and each once before any comes again. */
function dealer(dice, items) {
  let left = [];
  return () => {
    if (left.length === 0) left = dice.shuffled(items);
    return left.pop();
  };
}

/** One scan would fill the fields of both. */
const withOneLabel = (recipes) =>
  recipes.filter(
    (name) => !LABELS.includes(name) || name === recipes.find((each) => LABELS.includes(each)),
  );

export function samplesFor(routeName, route) {
  const { samples, exits = [], changes = [], mostChanges, oneRecipeOf, recipeCount = 3 } = route;
  const dice = diceFor(`${SEED} ${routeName}`);
  const detours = exits.flatMap((exit) => Object.keys(SLIPS).map((slip) => ({ slip, exit })));
  const nextDetour = dealer(dice, detours);
  const nextRecipe = dealer(dice, Object.keys(RECIPES));
  const plans = [];
  while (plans.length < SCALE * samples) {
    const recipes = Array.from({ length: recipeCount }, nextRecipe);
    if (oneRecipeOf) recipes[0] = dice.pick(oneRecipeOf);
    const plan = {
      recipes: withOneLabel([...new Set(recipes)]),
      changes: dice.shuffled(changes).slice(0, dice.int(1, mostChanges ?? 4)),
      hasIdentity: plans.length % 3 === 1,
      ...nextDetour(),
    };
    plans.push({ ...plan, names: [routeName, ...Object.values(plan).flat()] });
  }
  return plans.map((plan, at) => {
    const own = diceFor(`${SEED} ${routeName} ${at}`);
    return { ...plan, ...makeSample(own, plan), dice: own, operator: `clerk${at}`, transcript: [] };
  });
}
