import type { Effect } from "@/network/network";

const STROKES = {
  activates: <path d="M1 7h16M12.5 2.5 17.5 7l-5 4.5" />,
  represses: <path d="M1 7h16M17 2v10" />,
  either: <path d="M1 7h2M6.5 7h2M11.5 7l3.2-3.2L18 7l-3.3 3.2z" />,
};

const LABELS = { activates: "Activates", represses: "Represses", either: "Unknown" };

export function EffectGlyph({ effect }: { effect: Effect }) {
  return (
    <svg className={`effect-glyph ${effect}`} viewBox="0 0 20 14" aria-hidden="true">
      {STROKES[effect]}
    </svg>
  );
}

export const EFFECTS = (Object.keys(LABELS) as Effect[]).map((effect) => ({
  value: effect,
  label: LABELS[effect],
  icon: <EffectGlyph effect={effect} />,
}));
