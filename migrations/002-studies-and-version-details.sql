-- From this format on, the record tables may also hold rows of kind 'study', and rows of kind 'hears' with runs of
-- the pairs of explicit hearing, which format 1 kept in the settings.

-- The totals of a version when it was saved, as JSON, so that a timeline need not evaluate each version.
ALTER TABLE version ADD COLUMN totals TEXT;

-- 1 for a working copy that was kept when something replaced it whole. Scripts count versions, so it is not listed.
ALTER TABLE version ADD COLUMN unlisted INTEGER NOT NULL DEFAULT 0;
