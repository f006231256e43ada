interface PickerProps<Value> {
  label: string;
  values: Value[];
  picked: Value | null;
  describe: (value: Value, place: number) => string;
  onPick: (value: Value | null) => void;
}

/** Does by keyboard what a click on a figure does. */
export function Picker<Value>({ label, values, picked, describe, onPick }: PickerProps<Value>) {
  if (values.length === 0) return null;
  return (
    <label className="picker">
      <span className="hint">{label}</span>
      <select
        value={picked === null ? -1 : values.indexOf(picked)}
        onChange={(event) => onPick(values[Number(event.target.value)] ?? null)}
      >
        <option value={-1}>Choose…</option>
        {values.map((value, place) => (
          <option key={String(value)} value={place}>
            {describe(value, place)}
          </option>
        ))}
      </select>
    </label>
  );
}
