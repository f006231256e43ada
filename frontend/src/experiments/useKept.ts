import { changeSlot, useSlots } from "@/analysis/slots";
import { useDocument } from "@/document/store";

/** State that belongs to the open network, and outlasts a change of tab and a reload. */
export function useKept<Value>(name: string, initial: Value): [Value, (value: Value) => void] {
  const slot = `${useDocument((document) => document.path)} ${name}`;
  const kept = useSlots((slots) => slots[slot]?.values?.kept) as Value | undefined;
  return [kept ?? initial, (value) => changeSlot(slot, { values: { kept: value } })];
}
