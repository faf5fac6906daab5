;;; calendar-test.el --- Holidays, files of days off, and zones  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00, unless a test says otherwise.

;;; Code:

(require 'fixture)
(require 'org-repeat-by-cron-preview)

(defvar calendar-christian-all-holidays-flag)
(defvar calendar-holidays)
(defvar holiday-general-holidays)

(ert-deftest calendar-of-dates-forms-and-files ()
  (fixture-with (fixture-task "* * THU" nil ":REPEAT_SKIP: Office, 2026-04-09")
    (write-region "2026-03-26 Outing\n" nil "days.txt" nil 'silent)
    (let ((org-repeat-by-cron-calendars
           '(("office" "2026-03-05--2026-03-12" (holiday-float 3 4 3 "Third Thursday")
              (holiday-easter-etc -3 "Maundy Thursday") (file "days.txt"))
             ("unused" (file "missing.txt") (no-such-function)))))
      (should (= 2 (fixture-requests #'fixture-complete)))
      (should (equal (fixture-summary) "TODO SCHEDULED: <2026-04-16 Thu>"))
      (write-region "2026-04-23 Outing\n" nil "days.txt" nil 'silent)
      (should (equal (fixture-complete) "TODO SCHEDULED: <2026-04-30 Thu>"))
      (write-region "\nEaster\n" nil "days.txt" 'append 'silent)
      (fixture-should-refuse "\\`REPEAT_SKIP: .*days.txt:3: \"Easter\""))))

(ert-deftest calendar-holidays-are-fetched-for-the-years-searched ()
  (require 'holidays)
  (let ((calendar-holidays '((holiday-fixed 12 25 "Christmas"))))
    (fixture-with (fixture-task "0 9 25,26 DEC * 2026,2500" nil ":REPEAT_SKIP: holidays 2026-12-26")
      (should (equal (fixture-complete) "TODO SCHEDULED: <2500-12-26 Sun 09:00>")))
    (fixture-with (fixture-task "25 DEC *" nil ":REPEAT_SKIP: holidays")
      (should (= 3 (fixture-requests (lambda () (fixture-should-refuse "REPEAT_SKIP: .*never"))))))
    (fixture-with (fixture-task "25 DEC *" nil ":REPEAT_SKIP: holidays" ":REPEAT_SHIFT: before"
                                ":REPEAT_CATCH_UP: t" ":REPEAT_ANCHOR: 2016-12-23")
      (should (equal (fixture-complete) "TODO SCHEDULED: <2017-12-22 Fri>")))))

(ert-deftest calendar-faults-name-the-calendar ()
  (pcase-dolist (`(,item ,regexp) '(((no-such-function) "\"office\": .*no-such-function")
                                    ("24.12.2026" "\"office\": .*ambiguous")
                                    ((file "missing.ics") "missing.ics: there is no such file")
                                    ((file "a.ics" :exept ("x")) "use :only, :except or :working")
                                    ((file "a.ics" :only (x)) "Give :only a list of strings")
                                    ((file "a.ics" :only ("")) "\"office\": an empty word")
                                    ((file "https://example.invalid/a.ics") "download it")
                                    ((file "/ssh:nowhere.invalid:/days") "on this machine")))
    (fixture-with (fixture-task "* * THU" nil ":REPEAT_SKIP: office")
      (let ((org-repeat-by-cron-calendars `(("office" ,item))))
        (fixture-should-refuse regexp)))))

(ert-deftest calendar-that-runs-out-refuses-only-a-search-past-its-end ()
  (let ((org-repeat-by-cron-calendars
         '(("table" (if (> displayed-year 2026) (error "No data") (holiday-fixed 3 5 "Closed"))))))
    (fixture-with (fixture-task "* * THU" nil ":REPEAT_SKIP: table")
      (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-12 Thu>")))
    (fixture-with (fixture-task "1 JAN *" nil ":REPEAT_SKIP: table")
      (fixture-should-refuse "\\`REPEAT_SKIP: calendar \"table\": .*No data"))))

(ert-deftest calendar-of-a-country-yields-to-ones-own ()
  (pcase-dolist (`(,calendars ,expected) '((nil "2026-04-10")
                                           ((("de" "2026-04-10")) "2026-04-03")
                                           ((("DE" "DE" "2026-04-10")) "2026-04-17")))
    (fixture-with (fixture-task "* APR FRI" nil ":REPEAT_SKIP: DE")
      (let ((org-repeat-by-cron-calendars calendars))
        (should (equal (fixture-complete) (format "TODO SCHEDULED: <%s Fri>" expected)))))))

(ert-deftest calendar-words-tell-days-apart ()
  (fixture-with (fixture-task "5,6 * *" nil ":REPEAT_SKIP: feed" ":REPEAT_SHIFT: after")
    (write-region "2026-03-05 Fair\n2026-03-06 Feast\n2026-03-07 Make-up day\n" nil "days.txt" nil 'silent)
    (let ((org-repeat-by-cron-calendars '(("feed" (file "days.txt" :except ("FAIR") :working "make-up")))))
      (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-05 Thu>"))
      (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-07 Sat>"))
      (should (equal (cdr (org-repeat-by-cron--calendar-context)) default-directory)))))

(ert-deftest calendar-names-are-read-by-the-server-alone ()
  (require 'holidays)
  (dolist (skip '("„School“" "«ÉTÉ»" "\"bank holidays\"" "school-holidays" "2026-01-01，school" "St.John's"))
    (fixture-with (fixture-task "* * THU" nil (concat ":REPEAT_SKIP: " skip))
      (let* ((org-repeat-by-cron-calendars
              (append (mapcar (lambda (name) (list name "2026-03-05"))
                              '(school "été" "bank holidays" "school-holidays" "St.John's"))
                      '(("s" (no-such-function)) ("bank" (no-such-function)))))
             (asked nil)
             (calendar-holidays `((funcall ',(lambda () (setq asked t) nil)))))
        (should (= 2 (fixture-requests #'fixture-complete)))
        (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-12 Thu>"))
        (should-not asked)))))

(ert-deftest calendar-forms-follow-the-settings-that-they-read ()
  (require 'holidays)
  (let ((org-repeat-by-cron-calendars '(("feasts" (holiday-easter-etc)))))
    (pcase-dolist (`(,all ,expected) '((nil "2026-05-14") (t "2026-05-21")))
      (fixture-with (fixture-task "14,21 MAY *" nil ":REPEAT_SKIP: feasts")
        (let ((calendar-christian-all-holidays-flag all))
          (should (equal (fixture-complete) (format "TODO SCHEDULED: <%s Thu>" expected))))))))

(ert-deftest calendar-forms-send-their-labels-for-near-years ()
  (let ((calendar (fixture-with "" (org-repeat-by-cron--calendar "a" '((holiday-fixed 5 1 "May Day")) '(2026 2300)))))
    (should (equal (plist-get calendar :labels) ["May Day" ""]))
    (should (equal (calendar-gregorian-from-absolute (aref (plist-get calendar :holidays) 0)) '(5 1 2026)))))

(ert-deftest calendar-local-time-is-that-of-emacs ()
  (pcase-dolist (`(,zone ,anchor ,expected)
                 '(("CET-1CEST,M3.5.0,M10.5.0/3" "2026-03-04" "2026-03-09 Mon 14:00")
                   ("CET-1CEST,M3.5.0,M10.5.0/3" "2031-03-24 14:00" "2031-03-31 Mon 15:00")
                   ("LHST-10:30LHDT-11,M10.1.0,M4.1.0" "2026-03-31 00:00" "2026-04-06 Mon 23:30")
                   ("JST-9" "2026-12-28 23:00" "2027-01-04 Mon 23:00")))
    (fixture-with (fixture-task "0 9 * * MON" nil ":REPEAT_TZ: America/New_York"
                                (concat ":REPEAT_ANCHOR: " anchor))
      (set-time-zone-rule zone)
      (unwind-protect (should (equal (fixture-complete) (format "TODO SCHEDULED: <%s>" expected)))
        (set-time-zone-rule (getenv "TZ"))))))

(ert-deftest calendar-end-of-an-rrule-is-in-utc ()
  (pcase-dolist (`(,zone ,expected) '(("JST-9" "TODO SCHEDULED: <2026-03-06 Fri 08:00>") ("UTC0" "DONE")))
    (fixture-with (fixture-task "FREQ=WEEKLY;BYDAY=FR;BYHOUR=8;BYMINUTE=0;UNTIL=20260305T230000Z")
      (set-time-zone-rule zone)
      (unwind-protect (should (equal (fixture-complete) expected))
        (set-time-zone-rule (getenv "TZ"))))))

(ert-deftest next-time-of-a-bare-rule ()
  (fixture-with ""
    (cl-flet ((next (&rest args)
                    (when-let* ((time (apply #'org-repeat-by-cron-next-time args)))
                      (format-time-string "%F %T" time))))
      (should (equal (next "0 9 13 * 5" (fixture-time)) "2026-03-06 09:00:00"))
      (should (equal (next "0 9 13 * 5" (fixture-time) t) "2026-03-13 09:00:00"))
      (should (equal (next "30 * * * * * *" (fixture-time)) "2026-03-04 10:01:00"))
      (should-not (next "30 FEB *" (fixture-time)))
      (should-not (let ((org-repeat-by-cron-max-search-year 1)) (next "29 FEB *" (fixture-time))))
      (fixture-should-refuse "FIR" (lambda () (next "* * FIR" (fixture-time)))))))

(ert-deftest calendar-bank-holidays-are-ones-own-or-refused ()
  (dolist (line '("Thursdays except bank holidays" "Thursdays except on a Bank Holiday"))
    (fixture-with "* TODO Task\n"
      (let ((org-repeat-by-cron-calendars '(("holidays" "2026-03-05"))))
        (fixture-should-refuse "which country" (lambda () (org-repeat-by-cron-set line)))))
    (dolist (name '("Bank Holidays" "bank"))
      (fixture-with "* TODO Task\n"
        (let ((org-repeat-by-cron-calendars `((,name "2026-03-05") ("holidays" "2026-03-12"))))
          (org-repeat-by-cron-set line)
          (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-12 Thu>"))
          (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-19 Thu>")))))))

(ert-deftest calendar-emacs-default-holidays-are-warned-of ()
  (require 'holidays)
  (fixture-with (fixture-task "Thursdays" "SCHEDULED: <2026-03-05 Thu>" ":REPEAT_SKIP: holidays")
    (should (string-match-p "plan.org:5: warning: REPEAT_SKIP: .*April Fools" (car (org-repeat-by-cron-check))))
    (let ((answer (org-repeat-by-cron--ask :task/describe '(:entry (:cron nil) :text "daily except holidays" :count 1))))
      (should (string-search "April Fools" (string-join (org-repeat-by-cron--preview-lines answer)))))
    (let ((calendar-holidays '((holiday-fixed 12 25 "Christmas"))))
      (should-not (org-repeat-by-cron-check)))
    (let* ((holiday-general-holidays nil)
           (calendar-holidays (eval (car (get 'calendar-holidays 'standard-value)) t)))
      (should-not (org-repeat-by-cron-check)))
    (let ((org-repeat-by-cron-calendars '(("holidays" "US"))))
      (should-not (org-repeat-by-cron-check)))))

;;; calendar-test.el ends here
