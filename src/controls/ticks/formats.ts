// Making an `Intl` format takes as long as using it a hundred times.

const formats = new Map<string, unknown>();

function cached<Options, Format>(Kind: new (locale: string | undefined, options: Options) => Format) {
  return (locale: string | undefined, options: Options): Format => {
    const key = JSON.stringify([Kind.name, locale, options]);
    if (!formats.has(key)) formats.set(key, new Kind(locale, options));
    return formats.get(key) as Format;
  };
}

export const dateFormat = cached<Intl.DateTimeFormatOptions, Intl.DateTimeFormat>(Intl.DateTimeFormat);
export const numberFormat = cached<Intl.NumberFormatOptions, Intl.NumberFormat>(Intl.NumberFormat);
