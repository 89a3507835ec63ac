import { computed, effect, signal } from "@preact/signals";
import { read, write } from "../documents/storage.js";

export type Theme = "light" | "dark";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = signal<Theme>(prefersDark.matches ? "dark" : "light");

/** Empty while the page follows the system. */
const chosenTheme = signal(read("browser", "theme"));

export const theme = computed((): Theme => {
  const chosen = chosenTheme.value;
  return chosen === "light" || chosen === "dark" ? chosen : systemTheme.value;
});

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  const other = theme.value === "light" ? "dark" : "light";
  chooseTheme(other === systemTheme.value ? "" : other);
}

export function chooseTheme(chosen: string): void {
  chosenTheme.value = chosen;
  write("browser", "theme", chosen);
}

export function applyTheme(): void {
  prefersDark.addEventListener("change", ({ matches }) => {
    systemTheme.value = matches ? "dark" : "light";
  });
  effect(() => {
    document.documentElement.dataset.theme = theme.value;
  });
}
