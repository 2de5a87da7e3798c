// Figures as people read them.

const usual = new Intl.NumberFormat(undefined, { maximumFractionDigits: 2 });
const small = new Intl.NumberFormat(undefined, { maximumSignificantDigits: 3 });
const dateAndTime = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function number(value: number): string {
  // Adding 0 turns -0 into 0.
  return (Math.abs(value) < 1 ? small : usual).format(value + 0);
}

export function count(amount: number, noun: string): string {
  return `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

export function percent(share: number): string {
  return `${number(Number((100 * share).toPrecision(3)))}%`;
}

/** Seconds as `m:ss` or `h:mm:ss`. */
export function clock(seconds: number): string {
  const whole = Math.round(Math.abs(seconds));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (part: number): string => String(part).padStart(2, "0");
  const front = hours > 0 ? `${hours}:${padded(minutes)}` : minutes;
  return `${seconds < 0 ? "-" : ""}${front}:${padded(whole % 60)}`;
}

/** How long a search took. */
export function elapsed(seconds: number): string {
  if (seconds < 1) return `${number(Number((seconds * 1000).toPrecision(2)))} ms`;
  return seconds < 60 ? `${number(Math.round(seconds * 10) / 10)} s` : clock(seconds);
}

export function date(timestamp: string): string {
  return dateAndTime.format(new Date(timestamp));
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? "" : ".");
}
