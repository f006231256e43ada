import { BookOpenCheck, Boxes, Dices, Medal, Telescope } from "lucide-react";
import { Navigate, NavLink, useParams } from "react-router";
import { Page } from "@/ui/Page";
import { Records } from "./Records";
import { ReproduceStudy } from "./ReproduceStudy";
import { SearchStudy } from "./SearchStudy";
import { CensusStudy, EnsembleStudy } from "./SpreadStudies";
import "./studies.css";

const STUDIES = [
  { id: "ensemble", label: "Random topologies", icon: Dices, Content: EnsembleStudy },
  { id: "census", label: "Every topology", icon: Boxes, Content: CensusStudy },
  { id: "search", label: "Best topology", icon: Telescope, Content: SearchStudy },
  { id: "records", label: "Records", icon: Medal, Content: Records },
  { id: "reproduce", label: "Reproduce the paper", icon: BookOpenCheck, Content: ReproduceStudy },
];

const LEAD =
  "What matters more for the number of stable states: the wiring (its topology) or the strengths? These studies make their own networks.";

export function StudiesPage() {
  const { study } = useParams();
  const open = STUDIES.find(({ id }) => id === study);
  if (!open) return <Navigate to="/studies/ensemble" replace />;
  return (
    <Page title="Studies" lead={LEAD}>
      <nav className="study-links" aria-label="Studies">
        {STUDIES.map(({ id, label, icon: Icon }) => (
          <NavLink key={id} to={`/studies/${id}`}>
            <Icon />
            {label}
          </NavLink>
        ))}
      </nav>
      <open.Content />
    </Page>
  );
}
