;;; fresh-test.el --- Views follow a changed file or option, and a new day  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00, unless a test says otherwise.

;;; Code:

(require 'fixture)
(require 'holidays)

(defun fresh-test-days ()
  "Return the next 16 days that have an entry, collected as appt does."
  (let ((file buffer-file-name) (org-agenda-buffer nil))
    (org-compile-prefix-format 'agenda)
    (cl-loop for day from 5 to 20
             when (save-current-buffer (org-agenda-get-day-entries file (list 3 day 2026)))
             collect day)))

(defconst fresh-test-entries
  (list (fixture-task "Thursdays" "SCHEDULED: <2026-03-05 Thu>" ":REPEAT_SKIP: school holidays")
        (string-replace "TODO " "" (fixture-task "Thursdays" nil ":REPEAT_SKIP: school holidays" "<2026-02-26 Thu>"))
        "* Club\n%%(org-repeat-by-cron-diary \"Thursdays except school days off and holidays\") Chess\n"
        "* Club\n<%%(diary-cron-date \"Thursdays except school days off and holidays\")>\n")
  "A task, an event and two diary entries, all for Thursdays.")

(ert-deftest fresh-after-a-file-or-an-option-has-changed ()
  (dolist (text fresh-test-entries)
    (fixture-with text
      (let ((org-repeat-by-cron-calendars (list (list "school" '(file "link.txt"))))
            (calendar-holidays nil))
        (write-region "2026-01-01\n" nil "off.txt" nil 'silent)
        (make-symbolic-link "off.txt" "link.txt")
        (should (equal (fresh-test-days) '(5 12 19)))
        (should (= 0 (fixture-requests #'fresh-test-days)))
        (write-region "2026-03-12\n" nil "off.txt" nil 'silent)
        (should (equal (fresh-test-days) '(5 19)))
        (setcdr (car org-repeat-by-cron-calendars) '("2026-03-19"))
        (should (equal (fresh-test-days) '(5 12)))
        (setq calendar-holidays '((holiday-fixed 3 12 "Feast")))
        (should (equal (fresh-test-days) '(5)))))))

(ert-deftest fresh-after-a-new-day-has-begun ()
  (fixture-with (fixture-task "5 days after completion" "SCHEDULED: <2026-03-01 Sun>")
    (should (equal (fresh-test-days) '(9 14 19)))
    (let ((fixture-now "2026-03-05 10:00"))
      (should (equal (fresh-test-days) '(5 10 15 20))))))

(ert-deftest fresh-in-the-diary-without-the-mode ()
  (fixture-with ""
    (global-org-repeat-by-cron-mode -1)
    (cl-flet ((shown-p ()
                (org-dlet ((date '(3 6 2026)) (entry "Post")) (org-repeat-by-cron-diary "every working day"))))
      (should (shown-p))
      (let ((org-repeat-by-cron-days-off "2026-03-06"))
        (should-not (shown-p)))
      (let ((org-repeat-by-cron-weekend '(5 6)))
        (should-not (shown-p))))))

;;; fresh-test.el ends here
