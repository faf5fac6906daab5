;;; formats-test.el --- Files that earlier releases wrote  -*- lexical-binding: t; -*-

;;; Commentary:

;; In tests/formats, folder 1 is from release 2.0.0, 2 from 2.1.0 and 3 from 2.2.0.
;; That release wrote tasks.org on 2026-03-04 at 10:00 UTC.  The comment
;; under each task is what it gave for one more completion at that time.
;; Each file in days-off is a calendar of that name.  Never edit them.

;;; Code:

(require 'fixture)

(defun formats-test-check (version)
  "Expect each task of the format VERSION to move on as it did in its release."
  (let* ((folder (expand-file-name (format "tests/formats/%d/" version) fixture-root))
         (org-repeat-by-cron-calendars
          (mapcar (lambda (file) `(,(file-name-nondirectory file) (file ,file)))
                  (directory-files (expand-file-name "days-off" folder) t "\\`[^.]"))))
    (set-time-zone-rule "UTC")
    (unwind-protect
        (fixture-with (org-file-contents (expand-file-name "tasks.org" folder))
          (should-not (seq-remove (apply-partially #'string-search ": warning: ") (org-repeat-by-cron-check)))
          (should (= 0 (org-repeat-by-cron-sync)))
          (let ((expected (cl-loop while (re-search-forward "^# Next: \\(.*\\)" nil t) collect (match-string 1))))
            (should (> (length expected) 10))
            (should (equal (org-map-entries #'fixture-complete) expected))))
      (set-time-zone-rule (getenv "TZ")))))

(ert-deftest formats-1-opens-whole ()
  (formats-test-check 1))

(ert-deftest formats-2-opens-whole ()
  (formats-test-check 2))

(ert-deftest formats-3-opens-whole ()
  (formats-test-check 3))

;;; formats-test.el ends here
