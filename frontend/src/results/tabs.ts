/** The tabs beside the drawing. A tab's id is the kind of analysis that it shows. */
import {
  ChartColumn,
  ChartScatter,
  DraftingCompass,
  FlaskConical,
  Grid3x3,
  ListOrdered,
  type LucideIcon,
  Shuffle,
  SlidersHorizontal,
  Trophy,
} from "lucide-react";
import type { ComponentType } from "react";
import type { Kind } from "@/api/types";
import { DesignTab } from "@/experiments/design/DesignTab";
import { PerturbTab } from "@/experiments/perturb/PerturbTab";
import { TeamsTab } from "@/experiments/TeamsTab";
import { RewireTab } from "@/studies/RewireTab";
import { BestWeightsTab } from "./BestWeightsTab";
import { DiversityTab } from "./DiversityTab";
import { GivenWeightsTab } from "./GivenWeightsTab";
import { HistogramTab } from "./HistogramTab";
import { LikeliestTab } from "./LikeliestTab";

export interface ResultTab {
  id: Kind;
  label: string;
  icon: LucideIcon;
  /** Draws a line above the tab. */
  startsGroup?: boolean;
  /** Rendered while the tab is open and the network has a gene. */
  Content: ComponentType;
}

export const RESULT_TABS: ResultTab[] = [
  { id: "distribution", label: "Histogram", icon: ChartColumn, Content: HistogramTab },
  { id: "states", label: "Likeliest states", icon: ListOrdered, Content: LikeliestTab },
  { id: "optimize", label: "Best weights", icon: Trophy, Content: BestWeightsTab },
  { id: "capacity", label: "My weights", icon: SlidersHorizontal, Content: GivenWeightsTab },
  { id: "diversity", label: "Diversity", icon: ChartScatter, Content: DiversityTab },
  { id: "teams", label: "Teams", icon: Grid3x3, Content: TeamsTab },
  { id: "perturb", label: "Perturb", icon: FlaskConical, Content: PerturbTab, startsGroup: true },
  { id: "design", label: "Design", icon: DraftingCompass, Content: DesignTab },
  { id: "rewire", label: "Special wiring?", icon: Shuffle, Content: RewireTab },
];
