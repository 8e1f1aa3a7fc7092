-- The totals of a version when it was saved, as JSON, so that a timeline need not evaluate each version.
-- From this format on, the record tables may also hold rows of kind 'study'.
ALTER TABLE version ADD COLUMN totals TEXT;
