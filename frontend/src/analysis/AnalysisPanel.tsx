import type { ReactNode } from "react";
import type { Kind, Outcome } from "@/api/types";
import { OptionsForm } from "./OptionsForm";
import { ResultHeader, ResultNotes } from "./ResultParts";
import { RunStatus } from "./RunStatus";
import type { Analysis } from "./useAnalysis";

interface AnalysisPanelProps<K extends Kind> {
  analysis: Analysis<K>;
  /** Options that are set elsewhere in the page. */
  except?: string[];
  /** Stands beside the badge that says how exact the result is. */
  facts?: (outcome: Outcome<K>) => ReactNode;
  children: (outcome: Outcome<K>) => ReactNode;
}

/** A whole result tab: status, headline, downloads, the tab's own view, notes and options. */
export function AnalysisPanel<K extends Kind>(props: AnalysisPanelProps<K>) {
  const { analysis, except = [], facts, children } = props;
  const { kind, outcome, stale, pending, values, setValues } = analysis;
  return (
    <>
      <RunStatus analysis={analysis} />
      {outcome && (
        <div className="stack outcome" data-stale={stale !== null} aria-busy={pending}>
          <ResultHeader outcome={outcome}>{facts?.(outcome)}</ResultHeader>
          {children(outcome)}
          <ResultNotes result={outcome.result} />
        </div>
      )}
      <details
        className="options"
        onToggle={({ currentTarget }) => currentTarget.scrollIntoView({ block: "nearest" })}
      >
        <summary>Options</summary>
        <OptionsForm
          kind={kind}
          values={values}
          onChange={setValues}
          except={["sectors", ...except]}
        />
      </details>
    </>
  );
}
