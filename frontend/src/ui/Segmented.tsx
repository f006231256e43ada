import clsx from "clsx";
import { type ReactNode, useId } from "react";

export interface Choice<Value extends string> {
  value: Value;
  label: string;
  icon?: ReactNode;
}

interface SegmentedProps<Value extends string> {
  label: string;
  choices: readonly Choice<Value>[];
  value: Value | undefined;
  onChange: (value: Value) => void;
  className?: string;
}

/** Radio buttons, drawn side by side. */
export function Segmented<Value extends string>(props: SegmentedProps<Value>) {
  const group = useId();
  return (
    <div role="radiogroup" aria-label={props.label} className={clsx("segmented", props.className)}>
      {props.choices.map(({ value, label, icon }) => (
        <label key={value} title={icon ? label : undefined}>
          {icon}
          <span>{label}</span>
          <input
            type="radio"
            name={group}
            aria-label={label}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
        </label>
      ))}
    </div>
  );
}
