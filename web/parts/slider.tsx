import type { VNode } from "preact";
import { useId } from "preact/hooks";

export interface SliderProps {
  readonly label: string;
  /** Undefined where none is set. It need not be one of the stops. */
  readonly value: number | undefined;
  /** Ascending. */
  readonly stops: readonly number[];
  readonly disabled?: boolean;
  show(value: number): string;
  onChange(value: number): void;
  /** If given, the slider has one more position, before the first stop, at which no value is set. */
  onUnset?(): void;
  /** What that position is called. */
  readonly unset?: string;
}

export function Slider(props: SliderProps): VNode {
  const { label, value, stops, disabled, unset = "not set", show, onChange, onUnset } = props;
  const id = useId();
  const first = onUnset ? -1 : 0;
  const position = Math.max(
    first,
    stops.findLastIndex((stop) => stop <= (value ?? -Infinity) * (1 + 1e-9)),
  );
  const text = value === undefined ? unset : show(value);
  return (
    <div class="slider">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="range"
        min={first}
        max={stops.length - 1}
        value={position}
        disabled={disabled}
        aria-valuetext={text}
        style={{ "--filled": `${(100 * (position - first)) / Math.max(1, stops.length - 1 - first)}%` }}
        onInput={({ currentTarget: { valueAsNumber: to } }) => (to < 0 ? onUnset?.() : onChange(stops[to]))}
      />
      <span aria-hidden="true">{text}</span>
    </div>
  );
}
