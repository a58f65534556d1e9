job_minutes: 10
