// Each page has an address after the `#`, so the console also works under a proxy's prefix.

import { signal } from "@preact/signals";

export const addresses = {
  start: "#/",
  editor: "#/edit",
  job: (id: string): string => `#/jobs/${id}`,
  runs: (instanceId: string): string => `#/instances/${instanceId}`,
};

export const address = signal(location.hash || addresses.start);

addEventListener("hashchange", () => {
  address.value = location.hash || addresses.start;
});

export function goTo(target: string): void {
  location.hash = target;
}
