import { BookOpenCheck, FileText } from "lucide-react";
import { Notice } from "@/ui/Notice";
import { Claims } from "./Claims";
import { Study, useStudy } from "./Study";
import { TopologyFigures } from "./TopologyFigures";

export function ReproduceStudy() {
  return (
    <Study
      analysis={useStudy("reproduce")}
      icon={BookOpenCheck}
      question="Do the paper's numbers hold?"
      about="Recomputes every number and data figure of Tikhonov and Bialek's “Complexity in genetic networks: topology vs. strength of interactions”, and sets the paper's value beside each."
      main={["effort"]}
    >
      {(outcome) => (
        <>
          {outcome.result.options.effort === "quick" && (
            <Notice tone="warning">
              Only a first look. For verdicts to rely on, run it with full effort.
            </Notice>
          )}
          <div className="row">
            <a className="button" href={`${outcome.source}/export?format=html`} download>
              <FileText />
              Download the report
            </a>
            <span className="hint">The table and the figures, in one file that opens offline.</span>
          </div>
          <Claims claims={outcome.result.claims} />
          <h2>The paper's figures, recomputed</h2>
          <TopologyFigures outcome={outcome} />
        </>
      )}
    </Study>
  );
}
