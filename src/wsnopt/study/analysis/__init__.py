"""From runs to indicators, attainment surfaces, statistics and verdicts."""
