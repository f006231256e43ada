import { useTheme } from "@/app/preferences";
import { applyEdit } from "@/editor/commands";
import { Button } from "@/ui/Button";
import { type Row, withRowApplied } from "./changes";
import { effectColor } from "./effectPaint";
import { differenceText, type Effect, type Measure, marginText, valueText } from "./effects";

interface EffectRowProps {
  effect: Effect;
  measure: Measure;
  measures: Measure[];
  /** The difference at either end of the bars' scale. */
  reach: number;
  current: boolean;
  open: boolean;
  onToggle: () => void;
}

/** One change of the ranking. It opens into all that was measured of it. */
export function EffectRow(props: EffectRowProps) {
  const { effect, measure, measures, reach, current, open, onToggle } = props;
  const { row } = effect;
  const apply = () =>
    applyEdit(`Applied: ${row.label}.`, (network) => withRowApplied(network, row));
  return (
    <li>
      <button type="button" className="effect" aria-expanded={open} onClick={onToggle}>
        <span className="effect-label">{row.label}</span>
        <Bar effect={effect} reach={reach} />
        <span className="effect-size">
          {differenceText(effect.difference, measure)}{" "}
          <small className="hint">{marginText(effect, measure)}</small>
        </span>
      </button>
      <Button
        look="quiet"
        aria-label={`Apply: ${row.label}`}
        disabled={!current || row.note != null}
        onClick={apply}
      >
        Apply
      </Button>
      {open && <Details row={row} measures={measures} />}
    </li>
  );
}

function Bar({ effect: { difference, interval }, reach }: { effect: Effect; reach: number }) {
  const fill = effectColor(Math.sign(difference), useTheme());
  const [low, high] = (interval ?? []).map((end) => end / reach);
  const length = difference / reach;
  return (
    <svg viewBox="-1.02 0 2.04 18" preserveAspectRatio="none" aria-hidden="true">
      <rect x={Math.min(length, 0)} y={4} width={Math.abs(length)} height={10} fill={fill} />
      <path className="zero" d="M0 0V18" />
      {interval && <path d={`M${low} 6v6M${low} 9H${high}M${high} 6v6`} />}
    </svg>
  );
}

function Details({ row, measures }: { row: Row; measures: Measure[] }) {
  return (
    <div className="effect-details">
      <dl className="facts">
        {measures.map((measure) => {
          const effect = measure.effectOf(row);
          return (
            <div key={measure.label}>
              <dt>{measure.label}</dt>
              <dd>
                {valueText(measure.before, measure)} to {valueText(effect.value, measure)}{" "}
                <span className="hint">
                  (
                  {`${differenceText(effect.difference, measure)} ${marginText(effect, measure)}`.trim()}
                  )
                </span>
              </dd>
            </div>
          );
        })}
      </dl>
      {row.note && <p className="hint">{row.note}</p>}
    </div>
  );
}
