import { call, type Style } from './shape.js';

interface Recipe {
  readonly create: () => CanvasGradient | CanvasPattern;
  readonly method: string;
  edits: unknown[][];
  /** A copy with the edits so far, which nothing will change. */
  frozen?: Style;
}

const recipes = new WeakMap<object, Recipe>();

/** Notes how a gradient or pattern is made and changed, so that a later change leaves recorded shapes as they were. */
export function tracked(create: () => CanvasGradient | CanvasPattern | null): CanvasGradient | CanvasPattern | null {
  const paint = create();
  if (!paint) return null;
  const method = 'addColorStop' in paint ? 'addColorStop' : 'setTransform';
  const recipe: Recipe = { create: create as Recipe['create'], method, edits: [] };
  const edit = Reflect.get(paint, method);
  recipes.set(paint, recipe);
  return Object.assign(paint, {
    [method](...values: unknown[]): void {
      Reflect.apply(edit, paint, values);
      recipe.frozen = undefined;
      if (method === 'addColorStop') recipe.edits.push(values);
      else recipe.edits = [[DOMMatrix.fromMatrix(values[0] as DOMMatrixInit)]];
    },
  });
}

export function frozen(style: Style): Style {
  const recipe = typeof style === 'object' && recipes.get(style);
  if (!recipe) return style;
  if (!recipe.frozen) {
    const copy = (recipe.frozen = recipe.create());
    for (const values of recipe.edits) call(copy, recipe.method, values);
  }
  return recipe.frozen;
}
