import { useExamples } from "@/api/queries";
import { type NetworkData, titleOf } from "@/network/network";
import { MenuHeading, MenuItem } from "@/ui/Menu";

/** The examples to start from, smallest first. Those in folders have pages of their own. */
export function useStarters() {
  return useExamples()
    .data?.filter(({ id }) => !id.includes("/"))
    .sort((one, other) => one.network.genes.length - other.network.genes.length);
}

export function ExampleItems({ onPick }: { onPick: (network: NetworkData) => void }) {
  return (
    <>
      <MenuHeading>Examples</MenuHeading>
      {useStarters()?.map(({ id, network }) => (
        <MenuItem key={id} onSelect={() => onPick(network)}>
          {titleOf(network)}
        </MenuItem>
      ))}
    </>
  );
}
