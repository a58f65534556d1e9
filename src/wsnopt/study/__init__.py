"""The pipeline: from study files to runs, and from runs to tables, figures and verdicts."""
