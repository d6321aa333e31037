// @ts-expect-error The typings know that a scale is no boolean.
export const mistake = <far-canvas scale={true} />;
