;;; export-test.el --- Export to iCalendar  -*- lexical-binding: t; -*-

;;; Commentary:

;; Whether the lines give the right dates is tested in C#.  Here they
;; have to reach the right component, by each of Org's commands.

;;; Code:

(require 'fixture)
(require 'ox-icalendar)

(defconst export-test-task (fixture-task "* * FRIL" "SCHEDULED: <2026-03-27 Fri +1d>")
  "A task whose cookie is not its schedule.")

(defconst export-test-lines
  '("DTSTART;VALUE=DATE:20260327" "DTEND;VALUE=DATE:20260328" "RRULE:FREQ=MONTHLY;BYDAY=-1FR")
  "When `export-test-task' occurs.")

(defmacro export-test-with (text &rest body)
  "Run BODY in a file that has TEXT, with tasks exported as events."
  (declare (indent 1) (debug t))
  `(let ((org-icalendar-use-scheduled '(event-if-todo))
         (org-icalendar-use-deadline '(event-if-todo))
         (org-icalendar-timezone ""))
     (fixture-with ,text ,@body)))

(defun export-test-times (&optional text regexp)
  "Return the lines of TEXT, or of an export, that hold times or match REGEXP."
  (seq-filter (lambda (line)
                (string-match-p (or regexp "\\`\\(?:DTSTART\\|DTEND\\|DUE\\|RRULE\\|EXDATE\\|RDATE\\)") line))
              (split-string (replace-regexp-in-string "\r?\n " "" (or text (org-export-as 'icalendar)))
                            "\r?\n")))

(defun export-test-file (file)
  "Return the lines of FILE that hold times."
  (export-test-times (with-temp-buffer (insert-file-contents file) (buffer-string))))

(ert-deftest export-follows-the-rule-by-every-command ()
  (export-test-with export-test-task
    (let ((org-icalendar-combined-agenda-file (expand-file-name "all.ics")))
      (should (equal (export-test-times) export-test-lines))
      (should (equal (export-test-file (org-icalendar-export-to-ics)) export-test-lines))
      (delete-file "plan.ics")
      (org-icalendar-export-agenda-files)
      (should (equal (export-test-file "plan.ics") export-test-lines))
      (org-icalendar-combine-agenda-files)
      (should (equal (export-test-file "all.ics") export-test-lines))
      (should (equal (fixture-text) export-test-task))
      (should-not (or (buffer-modified-p) fixture-warnings))
      (org-agenda-list nil "2026-03-27" 1)
      (org-icalendar-export-current-agenda (expand-file-name "view.ics"))
      (should (equal (seq-take (export-test-file "view.ics") 3) export-test-lines)))))

(ert-deftest export-leaves-other-entries-as-they-were ()
  (export-test-with (concat (fixture-task nil "SCHEDULED: <2026-03-06 Fri +1w>" ":ID: a")
                            "* Meeting <2026-03-05 Thu 10:00 +2d>\n:PROPERTIES:\n:ID: b\n:END:\n")
    (cl-flet ((export () (replace-regexp-in-string "^DTSTAMP.*" "" (org-export-as 'icalendar))))
      (let (text)
        (should (zerop (fixture-requests (lambda () (setq text (export))))))
        (global-org-repeat-by-cron-mode -1)
        (should (equal text (export)))
        (should-not (advice--p (symbol-function 'org-icalendar--vevent)))))))

(ert-deftest export-asks-once-for-all-tasks-and-once-more-with-their-holidays ()
  (export-test-with (mapconcat (lambda (day) (fixture-task (format "%d * *" day) (format "SCHEDULED: <2026-04-%02d>" day)
                                                           ":REPEAT_SKIP: feasts"))
                               (number-sequence 1 28) "")
    (let ((org-repeat-by-cron-calendars '(("feasts" (holiday-fixed 12 25 "Christmas")))) lines)
      (should (= 2 (fixture-requests (lambda () (setq lines (export-test-times))))))
      (should (= 28 (seq-count (lambda (line) (string-prefix-p "RRULE" line)) lines)))
      (should (equal (seq-filter (lambda (line) (string-prefix-p "EXDATE" line)) lines)
                     (mapcar (lambda (year) (format "EXDATE;VALUE=DATE:%d1225" year)) '(2026 2027 2028 2029)))))))

(ert-deftest export-works-out-only-what-it-exports ()
  (export-test-with (concat "* Party\n:PROPERTIES:\n:REPEAT_CRON: * * SAT\n:END:\n<2026-03-07 Sat>\n"
                            "* Old :noexport:\n:PROPERTIES:\n:REPEAT_CRON: * * SUN\n:REPEAT_SKIP: seen\n:END:\n<2026-03-08 Sun>\n"
                            (fixture-task "* * FRI" "SCHEDULED: <2026-03-06 Fri>" ":REPEAT_SKIP: seen"))
    (let* ((seen nil)
           (org-repeat-by-cron-calendars `(("seen" (funcall ',(lambda () (setq seen t) nil)))))
           (org-icalendar-exclude-tags '("noexport"))
           (org-icalendar-use-scheduled nil))
      (should (equal (export-test-times nil "\\`RRULE") '("RRULE:FREQ=WEEKLY;BYDAY=SA")))
      (should-not seen))))

(ert-deftest export-changes-only-the-timestamps-that-a-rule-moves ()
  (export-test-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-06 Fri> DEADLINE: <2026-04-01 Wed +1m>"
                                  "<2026-03-07 Sat>")
    (should (equal (export-test-times nil "\\`RRULE")
                   '("RRULE:FREQ=MONTHLY;INTERVAL=1" "RRULE:FREQ=WEEKLY;BYDAY=FR")))))

(ert-deftest export-repeats-an-events-first-timestamp ()
  (dolist (text '("* Club <2026-03-06 Fri 19:00-21:00>\n:PROPERTIES:\n:REPEAT_CRON: * * FRI\n:END:\n<2026-03-07 Sat>\n"
                  "* Club\n:PROPERTIES:\n:REPEAT_CRON: * * FRI\n:END:\n<2026-03-06 Fri 19:00-21:00> <2026-03-07 Sat>\n"))
    (export-test-with (concat "* COMMENT Gone\n" text)
      (should (equal (export-test-times)
                     '("DTSTART:20260306T190000" "DTEND:20260306T210000" "RRULE:FREQ=WEEKLY;BYDAY=FR"
                       "DTSTART;VALUE=DATE:20260307" "DTEND;VALUE=DATE:20260308"))))))

(ert-deftest export-obeys-orgs-options-for-times ()
  (export-test-with (fixture-task "0 9 * * FRI" "SCHEDULED: <2026-03-06 Fri 09:00>" ":TIMEZONE: Asia/Tokyo")
    (let ((org-agenda-default-appointment-duration 45))
      (should (equal (export-test-times nil "\\`DT\\(?:START\\|END\\);")
                     '("DTSTART;TZID=Asia/Tokyo:20260306T090000" "DTEND;TZID=Asia/Tokyo:20260306T094500"))))))

(ert-deftest export-defines-each-zone-that-it-names-once ()
  (export-test-with (concat (fixture-task "0 9 * * FRI" "SCHEDULED: <2026-03-06 Fri 09:00>" ":REPEAT_TZ: Asia/Tokyo")
                            (fixture-task "0 9 * * SAT" "SCHEDULED: <2026-03-07 Sat 09:00>" ":TIMEZONE: Europe/Rome")
                            (fixture-task nil "SCHEDULED: <2026-03-07 Sat 09:00 +1w>" ":TIMEZONE: Europe/Oslo"))
    (copy-file buffer-file-name "other.org")
    (let ((org-agenda-files (list buffer-file-name (expand-file-name "other.org")))
          (org-icalendar-combined-agenda-file (expand-file-name "all.ics")))
      (org-icalendar-combine-agenda-files)
      (with-temp-buffer
        (insert-file-contents "all.ics")
        (should (equal (seq-take (export-test-times (buffer-string) "\\`\\(?:TZID:\\|BEGIN:VEVENT\\)") 3)
                       '("TZID:Europe/Rome" "TZID:Asia/Tokyo" "BEGIN:VEVENT")))))))

(ert-deftest export-keeps-text-as-text-in-each-copy ()
  (export-test-with (fixture-task "0 9 * * MON; 0 14 * * THU" "SCHEDULED: <2026-03-05 Thu 14:00>"
                                  ":ID: a\\1%s" ":LOCATION: RRULE:\\& %d" "DTSTART:1")
    (should (equal (export-test-times nil "\\`\\(?:UID\\|LOCATION\\|DESCRIPTION\\)")
                   '("UID:SC-a\\1%s" "LOCATION:RRULE:\\\\& %d" "DESCRIPTION:DTSTART:1"
                     "UID:SC-a\\1%s-2" "LOCATION:RRULE:\\\\& %d" "DESCRIPTION:DTSTART:1")))))

(ert-deftest export-writes-single-events-whose-uids-last ()
  (let ((task (fixture-task "0 9 1,15 * *" "SCHEDULED: <2026-03-15 Sun 09:00>" ":REPEAT_UNTIL: 2026-04-20"))
        (org-repeat-by-cron-export-single-events t))
    (export-test-with (concat task task (string-replace ":END:" ":ID: a\n:END:" task))
      (let ((uids (export-test-times nil "\\`UID")))
        (should (= 9 (length (seq-uniq uids))))
        (should (equal (last uids 2) '("UID:SC-a-20260401T090000" "UID:SC-a-20260415T090000")))
        (should-not (export-test-times nil "\\`R\\(?:RULE\\|DATE\\)"))
        (org-todo 'done)
        (should (equal (export-test-times nil "\\`UID") (cdr uids)))
        (write-file "other.org")
        (should-not (member (car (export-test-times nil "\\`UID")) uids))))))

(ert-deftest export-gives-org-caldav-one-uid-for-a-timestamp-and-no-zone ()
  (export-test-with (fixture-task "0 9 * * MON; 0 14 * * THU" "SCHEDULED: <2026-03-05 Thu 14:00>" ":ID: a" ":TIMEZONE: Asia/Tokyo")
    (unwind-protect
        (let ((org-repeat-by-cron-export-single-events t))
          ;; Defined after the mode was turned on, as when that package is loaded late.
          (defalias 'org-caldav-generate-ics (lambda () (org-export-as 'icalendar)))
          (should (equal (export-test-times (funcall (symbol-function 'org-caldav-generate-ics)) "\\`\\(?:UID\\|TZID\\|DTSTART\\)")
                         '("UID:SC-a" "DTSTART;TZID=Asia/Tokyo:20260305T140000"))))
      (global-org-repeat-by-cron-mode -1)
      (fmakunbound 'org-caldav-generate-ics))))

(ert-deftest export-folds-a-long-rule ()
  (export-test-with (fixture-task "2-30 * *" "SCHEDULED: <2026-03-05 Thu>")
    (let ((text (org-export-as 'icalendar)))
      (should (string-suffix-p ",28,29,30" (car (export-test-times text "\\`RRULE"))))
      (should-not (string-match-p "^[^\r\n]\\{76\\}" text)))))

(ert-deftest export-does-not-repeat-what-is-done ()
  (export-test-with (string-replace "TODO" "DONE" export-test-task)
    (should (equal (export-test-times) (butlast export-test-lines)))))

(ert-deftest export-repeats-a-todo-where-org-does ()
  (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-06 Fri .+1d> DEADLINE: <2026-03-08 Sun>"
                              ":REPEAT_LEAD: 2d")
    (let ((org-icalendar-include-todo t))
      (should (equal (export-test-times)
                     `("DTSTART;VALUE=DATE:20260306" "DUE;VALUE=DATE:20260308"
                       ,@(and (not (version< (org-release) "9.7")) '("RRULE:FREQ=WEEKLY;BYDAY=FR")))))
      (should-not fixture-warnings))))

(ert-deftest export-outlasts-a-bad-rule ()
  (export-test-with (concat (fixture-task "* * FRY" "SCHEDULED: <2026-03-06 Fri +1d> DEADLINE: <2026-03-07 Sat>")
                            export-test-task)
    (should (equal (export-test-times nil "\\`RRULE") (last export-test-lines)))
    (should (= 3 (length (export-test-times nil "\\`DTSTART"))))
    (should (= 1 (length fixture-warnings)))
    (should (string-match-p "plan\\.org:4: REPEAT_CRON" (car fixture-warnings)))))

(ert-deftest export-outlasts-a-missing-program ()
  (export-test-with (concat export-test-task export-test-task)
    (let ((org-repeat-by-cron-program (expand-file-name "missing")))
      (should (equal (export-test-times nil "\\`\\(?:DTSTART\\|RRULE\\)")
                     (make-list 2 (car export-test-lines))))
      (should (= 1 (length fixture-warnings))))))

;;; export-test.el ends here
