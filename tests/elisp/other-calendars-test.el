;;; other-calendars-test.el --- Easter, lunar dates and calendars as rules  -*- lexical-binding: t; -*-

;;; Commentary:

;; Emacs's own calendars are the second source.  It is Wednesday
;; 2026-03-04 at 10:00, unless a test says otherwise.

;;; Code:

(require 'cal-china)
(require 'fixture)
(require 'holidays)

(defun other-calendars-test-days (rule after count)
  "Return the first COUNT days of RULE after the date AFTER, as Emacs numbers them."
  (mapcar (lambda (time)
            (let ((parts (mapcar #'string-to-number (split-string time "[-T]"))))
              (calendar-absolute-from-gregorian (list (nth 1 parts) (nth 2 parts) (nth 0 parts)))))
          (org-repeat-by-cron--ask :cron/occurrences (list :rule rule :after (concat after "T00:00:00") :count count))))

(defun other-calendars-test-holidays (form)
  "Return the day that the holiday FORM gives in each year from 1583 to 9999."
  (cl-loop for year from 1583 to 9999
           collect (cl-loop for month in '(4 7)
                            thereis (pcase (org-dlet ((displayed-month month) (displayed-year year)) (eval form t))
                                      (`((,date . ,_)) (calendar-absolute-from-gregorian date))))))

(ert-deftest other-calendars-easter-is-emacss-in-every-year ()
  (fixture-with ""
    (pcase-dolist (`(,rule ,form) '(("Easter" (holiday-easter-etc 0 "")) ("Orthodox Easter" (holiday-greek-orthodox-easter))))
      (should (equal (other-calendars-test-days rule "1583-01-01" 10000) (other-calendars-test-holidays form))))))

(ert-deftest other-calendars-lunar-months-are-emacss-but-for-two ()
  (fixture-with ""
    (let* ((count (+ (* 12 200) 73))
           (ours (other-calendars-test-days "the 1st of every lunar month" "1901-02-01" count))
           (months (cl-loop for year from 1901 to 2101 append (calendar-chinese-year year)))
           (theirs (seq-take (seq-drop-while (lambda (month) (< (cadr month) (car ours))) months) count)))
      (should (equal (cl-loop for day in ours for (_ start) in theirs
                              unless (= day start) collect (calendar-gregorian-from-absolute day))
                     '((4 24 1906) (9 29 2057))))
      (dotimes (index 12)
        (should (equal (other-calendars-test-days (format "day 1 of lunar month %d" (1+ index)) "1901-02-01" 200)
                       (cl-loop for day in ours for (number) in theirs when (eql number (1+ index)) collect day)))))))

(ert-deftest other-calendars-holiday-forms-as-a-rule ()
  (fixture-with (fixture-task "the day before every day in the \"passover\" calendar")
    (let ((org-repeat-by-cron-calendars '(("passover" (holiday-hebrew 1 15 "Passover")))))
      (should (= 2 (fixture-requests #'fixture-complete)))
      (should (equal (fixture-summary) "TODO SCHEDULED: <2026-04-01 Wed>"))
      (should (= 2 (fixture-requests #'fixture-complete)))
      (should (equal (fixture-summary) "TODO SCHEDULED: <2027-04-21 Wed>")))))

(ert-deftest other-calendars-one-that-has-run-out-leaves-the-task-open ()
  (fixture-with (fixture-task "every day in the \"paper\" calendar")
    (write-region "* Paper <2026-03-10 Tue 06:00>\n" nil "bins.org" nil 'silent)
    (let ((org-repeat-by-cron-calendars '(("paper" (file "bins.org")))))
      (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-10 Tue>"))
      (fixture-should-refuse "\\`REPEAT_CRON: the calendar \"paper\" has run out")
      (write-region "* Paper <2026-03-24 Tue 06:00>\n" nil "bins.org" nil 'silent)
      (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-24 Tue>")))))

(ert-deftest other-calendars-diary-lines-go-by-the-date-style ()
  (pcase-dolist (`(,calendar-date-style ,date) '((american "2026-04-03 Fri") (european "2026-03-04 Wed")))
    (fixture-with ""
      (write-region "%%(diary-date 4 3 2026) Outing\n" nil "diary" nil 'silent)
      (let ((org-repeat-by-cron-calendars '(("diary" (file "diary"))))
            (fixture-now "2026-01-05 10:00"))
        (should (equal (format-time-string "%F %a" (org-repeat-by-cron-next-time "every day in the diary calendar" (fixture-time)))
                       date))))))

(ert-deftest other-calendars-next-time-knows-the-days-off ()
  (fixture-with ""
    (let ((org-repeat-by-cron-days-off "2026-03-05"))
      (should (equal (format-time-string "%F" (org-repeat-by-cron-next-time "every working day" (fixture-time))) "2026-03-06")))))

;;; other-calendars-test.el ends here
