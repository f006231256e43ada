import { useExamples } from "@/api/queries";
import { openNetwork } from "@/document/open";
import { edgeKey, type NetworkData, sizeOf, titleOf } from "@/network/network";
import { Loading } from "@/ui/Page";

/** What stands in the results' place until there is a network. */
export function Welcome() {
  const { data: examples, isPending } = useExamples();
  const builtIn = examples?.filter(({ id }) => !id.includes("/")) ?? [];
  builtIn.sort((one, other) => one.network.genes.length - other.network.genes.length);
  return (
    <section className="welcome stack" aria-label="Examples">
      <h2>How many stable states can your gene network hold?</h2>
      <p className="muted">
        GeneCap needs only the wiring. It goes through all interaction strengths, and tells you how
        often each number of stable states arises. Draw a network, or start from an example.
      </p>
      {isPending && <Loading />}
      <div className="examples">
        {builtIn.map(({ id, network }) => (
          <button key={id} type="button" onClick={() => openNetwork(network)}>
            <Thumbnail network={network} />
            <strong>{titleOf(network)}</strong>
            <span className="hint">{sizeOf(network)}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

function Thumbnail({ network: { genes, edges = [] } }: { network: NetworkData }) {
  const spots = new Map(genes.map(({ name, position }) => [name, position ?? [0, 0]]));
  return (
    <svg viewBox="-215 -215 430 430" aria-hidden="true">
      {edges.map((edge) => (
        <path key={edgeKey(edge)} d={`M${spots.get(edge.source)}L${spots.get(edge.target)}`} />
      ))}
      {[...spots].map(([name, [x, y]]) => (
        <circle key={name} cx={x} cy={y} r={36} />
      ))}
    </svg>
  );
}
