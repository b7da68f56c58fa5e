/** The first of the wanted BCP 47 tags that an available one serves, as `de` serves `de-AT`. */
export function matchLanguage(
  wanted: readonly (string | null | undefined)[],
  available: readonly string[],
): string | undefined {
  for (const tag of wanted) {
    const subtags = tag?.toLowerCase().split(/[-_]/, 4) ?? [];
    const prefixes = subtags.map((_, dropped) =>
      subtags.slice(0, subtags.length - dropped).join('-'),
    );
    const [match] = [
      ...prefixes.flatMap((prefix) => available.filter((each) => each.toLowerCase() === prefix)),
      ...available.filter((each) => each.split('-')[0] === subtags[0]),
    ];
    if (match) return match;
  }
  return undefined;
}
