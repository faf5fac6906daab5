;;; completion-test.el --- Completing tasks in real files and set-ups  -*- lexical-binding: t; -*-

;;; Commentary:

;; It is Wednesday 2026-03-04 at 10:00, unless a test says otherwise.

;;; Code:

(require 'fixture)

(ert-deftest completion-writes-dates-anchor-and-one-log-line ()
  (fixture-with (fixture-task "0 17 * * FRIL" nil "Body.")
    (should (= 1 (fixture-requests #'fixture-complete)))
    (should (string-match-p
             (rx bos "* TODO Task\nSCHEDULED: <2026-03-27 Fri 17:00>\n:PROPERTIES:\n"
                 ":REPEAT_CRON: 0 17 * * FRIL\n:LAST_REPEAT: [" (+ nonl) "]\n"
                 ":REPEAT_ANCHOR: 2026-03-27 Fri 17:00\n:END:\n"
                 "- State \"DONE\"" (+ " ") "from \"TODO\"" (+ " ") "[2026-03-04 Wed 10:00]\nBody.\n" eos)
             (fixture-text)))
    (should (equal (fixture-complete) "TODO SCHEDULED: <2026-04-24 Fri 17:00>"))))

(ert-deftest completion-keeps-cookies-and-the-other-timestamp ()
  (pcase-dolist
      (`(,before ,after . ,lines)
       '(("SCHEDULED: <2026-03-04 Wed .+1d/3d --1d>" "SCHEDULED: <2026-03-06 Fri .+1d/3d>")
         ("SCHEDULED: <2020-03-04 Wed ++1d>" "SCHEDULED: <2026-03-06 Fri ++1d>")
         ("SCHEDULED: <2026-03-04 Wed +1h>" "SCHEDULED: <2026-03-06 Fri +1h>")
         ("SCHEDULED: <2026-03-04 周三 23:00-01:00>" "SCHEDULED: <2026-03-06 Fri 23:00-01:00>")
         ("SCHEDULED: <2026-03-04 Wed 22:00>--<2026-03-05 Thu 02:00>"
          "SCHEDULED: <2026-03-06 Fri 22:00>--<2026-03-07 Sat 02:00>")
         ("  DEADLINE: <2026-06-30 Tue -3d>" "  SCHEDULED: <2026-03-06 Fri> DEADLINE: <2026-06-30 Tue -3d>")
         ("DEADLINE: <2026-03-31 Tue +1w>  SCHEDULED:<2026-03-04>"
          "DEADLINE: <2026-04-07 Tue +1w>  SCHEDULED:<2026-03-06 Fri>")
         ("SCHEDULED: <2026-03-02 Mon> DEADLINE: <2026-03-04 Wed -1d>" "DEADLINE: <2026-03-06 Fri -1d>"
          ":REPEAT_DEADLINE: t")
         ("SCHEDULED: <2026-03-02 Mon +1w>" "DEADLINE: <2026-03-06 Fri> SCHEDULED: <2026-03-09 Mon +1w>"
          ":REPEAT_DEADLINE: t")
         ("SCHEDULED: <2026-03-02 Mon>--<2026-03-03 Tue +1w>" "DEADLINE: <2026-03-06 Fri>" ":REPEAT_DEADLINE: t")
         (nil "SCHEDULED: <2026-03-06 Fri> DEADLINE: <2026-03-31 Tue>" ":REPEAT_DEADLINE: L * *")
         ("SCHEDULED: <2026-03-04 Wed> DEADLINE: <2026-02-28 Sat>" "SCHEDULED: <2026-03-06 Fri>"
          ":REPEAT_DEADLINE: L * *" ":REPEAT_UNTIL: 2026-03-20")
         ("SCHEDULED: <2026-03-04 Wed>" "SCHEDULED: <2026-03-06 Fri>" "Once <2020-01-01 Wed +0d>")))
    (fixture-with (apply #'fixture-task "* * FRI" before lines)
      (should (equal (fixture-complete) (concat "TODO " after))))))

(ert-deftest completion-leaves-other-text-alone ()
  (let ((body "It was SCHEDULED: <2026-01-01 Thu> at 100%s \\1.\n** TODO Child\n"))
    (fixture-with (concat (fixture-task "* * FRI" "SCHEDULED: <2026-03-02 Mon>" ":REPEAT_DEADLINE: t") body)
      (fixture-complete)
      (should (string-suffix-p body (fixture-text)))
      (goto-char (1- (point-max)))
      (let ((org-use-property-inheritance t))
        (should (equal (fixture-complete) "DONE"))))))

(ert-deftest completion-reads-files-as-they-were-saved ()
  (dolist (coding '(utf-8-dos utf-8-with-signature utf-16le-with-signature-dos latin-1-mac))
    (fixture-with (encode-coding-string
                   (concat "* TODO Café\n  SCHEDULED: <2026-03-04 mér.>\n  :properties:\n"
                           "  :repeat_cron:   *\u00a0* \n  :repeat_cron+: fri\n  :end:")
                   coding)
      (should (equal (fixture-complete) "TODO   SCHEDULED: <2026-03-06 Fri>"))
      (should (equal (fixture-complete) "TODO   SCHEDULED: <2026-03-13 Fri>"))
      (should (= 1 (fixture-count "\\(?:PROPERTIES\\|properties\\)"))))))

(ert-deftest completion-reads-the-word-that-org-caldav-doubles ()
  (fixture-with (fixture-task "* * FRI" "SCHEDULED: SCHEDULED: <2026-02-27 Fri +1w>")
    (should (equal (fixture-complete) "TODO SCHEDULED: SCHEDULED: <2026-03-06 Fri +1w>"))))

(ert-deftest completion-refuses-bad-properties-by-their-name ()
  (pcase-dolist (`(,regexp . ,task)
                 `(("\\`REPEAT_CRON: .*\"FIR\"" "* * FIR")
                   ("\\`REPEAT_CRON: .*\"%s%n\"" "* * %s%n")
                   ("\\`REPEAT_CRON: .*never" "30 FEB *")
                   ("\\`REPEAT_CRON: .*1,024" ,(make-string 2000 ?1))
                   ("\\`REPEAT_DEADLINE: " "* * *" nil ":REPEAT_DEADLINE: * FRI")
                   ("\\`REPEAT_DEADLINE_ANCHOR: " nil nil ":REPEAT_DEADLINE: L * *" ":REPEAT_DEADLINE_ANCHOR: x")
                   ("\\`RESCHEDULE_INTERVAL: " nil nil ":RESCHEDULE_INTERVAL: often")
                   ("\\`SCHEDULED: .*diary" "* * *" "SCHEDULED: <%%(diary-float t 4 2)>")
                   ("\\`SCHEDULED: .*not a date" "* * *" "SCHEDULED: soon")
                   ("did not reopen" "* * *" nil ":REPEAT_TO_STATE: DONE")
                   ("no hour" "* * *" "DEADLINE: <2026-03-04 Wed +1h>")))
    (fixture-with (apply #'fixture-task task)
      (fixture-should-refuse regexp))))

(ert-deftest completion-refuses-a-rule-that-org-cannot-see ()
  (dolist (drawer '("\n:PROPERTIES:\n:REPEAT_CRON: * * FRI\n:END:\n"
                    ":PROPERTIES:\r\n:REPEAT_CRON: * * FRI\r\n:END:\r\n"
                    ":PROPERTIES:\n:REPEAT_CRON:\u00a0* * FRI\n:END:\n"
                    ":PROPERTIES:\n:REPEAT_INTERVAL: 2w\n"))
    (fixture-with (concat "* TODO Task\n" drawer)
      (fixture-should-refuse "cannot read the drawer")
      (should (equal (fixture-complete -1) "DONE"))))
  (fixture-with (concat "* TODO Notes\nWrite it as\n:PROPERTIES:\n:REPEAT_CRON: * * FRI\n:END:\n"
                        "* TODO Broken\n:PROPERTIES:\n" (fixture-task "* * FRI"))
    (should (equal (fixture-complete) "DONE"))
    (outline-next-heading)
    (should (equal (fixture-complete) "DONE"))))

(ert-deftest completion-refuses-raw-bytes-by-property ()
  (fixture-with (fixture-task "* * MON")
    (search-forward "MON")
    (insert (unibyte-char-to-multibyte #xe9))
    (fixture-should-refuse "\\`REPEAT_CRON: day-of-week")))

(ert-deftest completion-for-good-needs-no-server ()
  (let ((org-repeat-by-cron-program "/no/such/program"))
    (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-04 Wed>" "Every <2026-03-04 Wed +1w>")
      (should (equal (fixture-complete -1) "DONE SCHEDULED: <2026-03-04 Wed>")))
    (fixture-with (fixture-task "* * FIR" "DEADLINE: <2026-03-09 Mon +1w> SCHEDULED: <2026-03-04 Wed .+0d>")
      (should (string-prefix-p "DONE" (fixture-complete))))))

(ert-deftest completion-can-ignore-a-cancelled-repeater ()
  (let ((org-repeat-by-cron-respect-cancel-repeater nil))
    (dolist (cookie '(" .+1d" " +0d" ""))
      (fixture-with (fixture-task "* * FRI" (format "SCHEDULED: <2026-03-04 Wed%s>" cookie))
        (should (equal (fixture-complete -1) (format "TODO SCHEDULED: <2026-03-06 Fri%s>" cookie)))))))

(ert-deftest completion-of-an-ended-series-stays-done-and-says-why ()
  (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-04 Wed +1w>" ":REPEAT_COUNT: 2")
    (let ((org-log-done 'time))
      (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-06 Fri +1w>"))
      (should (equal (org-entry-get nil "REPEAT_COUNT") "1"))
      (should (equal (fixture-complete)
                     "DONE CLOSED: [2026-03-04 Wed 10:00] SCHEDULED: <2026-03-06 Fri +1w>")))
    (with-current-buffer (messages-buffer)
      (should (string-match-p "stays done: .*REPEAT_COUNT.*\n\\'" (buffer-string))))))

(ert-deftest completion-says-only-the-real-date ()
  (fixture-with (fixture-task "* * FRI")
    (let ((start (with-current-buffer (messages-buffer) (point-max-marker))))
      (fixture-complete)
      (with-current-buffer (messages-buffer)
        (should (string-match-p "Entry repeats: SCHEDULED: <2026-03-06 Fri>\n\\'" (buffer-string)))
        (should-not (string-search "+1d" (buffer-substring start (point-max))))))))

(ert-deftest completion-follows-keywords-and-logging ()
  (let ((org-log-reschedule 'note) (org-log-into-drawer t) (org-log-done 'time))
    (fixture-with (concat (fixture-task "* * FRI" "SCHEDULED: <2026-03-04 Wed>" ":REPEAT_TO_STATE: NEXT")
                          "#+TODO: TODO NEXT | DONE SKIP(!)\n")
      (should (= 0 (fixture-requests (lambda () (fixture-complete "NEXT")))))
      (should (equal (fixture-complete "SKIP") "NEXT SCHEDULED: <2026-03-06 Fri>"))
      (should (= 1 (fixture-count "^- ") (fixture-count ":LOGBOOK:\n- State \"SKIP\""))))))

(ert-deftest completion-asks-for-a-note-when-org-would ()
  (fixture-with (fixture-task "* * FRI")
    (let ((org-log-repeat 'note) (file (current-buffer)))
      (fixture-complete)
      (with-current-buffer "*Org Note*"
        (insert "Went well")
        (org-ctrl-c-ctrl-c))
      (set-buffer file)
      (should (= 1 (fixture-count "- State \"DONE\".*\n +Went well"))))))

(ert-deftest completion-gives-way-to-blockers ()
  (fixture-with (fixture-task "* * FRI" nil "** TODO Child")
    (let ((org-enforce-todo-dependencies t)
          (org-blocker-hook '(org-block-todo-from-children-or-siblings-or-parent))
          (before (fixture-text)))
      (should (= 0 (fixture-requests (lambda () (should (org-entry-blocked-p))))))
      (fixture-complete)
      (should (equal (fixture-text) before))
      (fixture-should-refuse "blocked" (lambda ()
                                         (let (noninteractive) (call-interactively #'org-todo))))
      (should (equal (fixture-complete '(64)) "TODO SCHEDULED: <2026-03-06 Fri>")))))

(ert-deftest completion-counts-from-orgs-today ()
  (let ((fixture-now "2026-03-05 01:30"))
    (fixture-with (fixture-task "* * *")
      (let ((org-extend-today-until 4))
        (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-05 Thu>"))))
    (fixture-with (fixture-task "0 1 * * *")
      (org-todo-yesterday 'done)
      (should (equal (fixture-summary) "TODO SCHEDULED: <2026-03-05 Thu 01:00>")))))

(defconst completion-test-three
  (concat (fixture-task "* * THU" "SCHEDULED: <2026-03-04 Wed>")
          (fixture-task "* * FRI" "SCHEDULED: <2026-03-04 Wed .+1d>")
          (fixture-task nil "SCHEDULED: <2026-03-04 Wed +1w>"))
  "Two tasks with a rule and one of Org's own.")

(ert-deftest completion-of-several-logs-each ()
  (dolist (complete-all
           (list (lambda () (org-map-entries (lambda () (org-todo 'done))))
                 (lambda ()
                   (let ((transient-mark-mode t) (org-loop-over-headlines-in-active-region t))
                     (push-mark (point-max) t t)
                     (org-todo 'done)))
                 (lambda ()
                   (org-agenda-list nil nil 'day)
                   (org-agenda-bulk-mark-all)
                   (cl-letf (((symbol-function 'read-char-exclusive) (lambda (&rest _) ?t))
                             ((symbol-function 'completing-read) (lambda (&rest _) "DONE")))
                     (org-agenda-bulk-action)))))
    (fixture-with completion-test-three
      (save-current-buffer
        (funcall complete-all)
        (run-hooks 'post-command-hook))
      (should (equal (org-map-entries #'fixture-summary)
                     '("TODO SCHEDULED: <2026-03-05 Thu>" "TODO SCHEDULED: <2026-03-06 Fri .+1d>"
                       "TODO SCHEDULED: <2026-03-11 Wed +1w>")))
      (should (= 3 (fixture-count ":END:\n- State \"DONE\""))))))

(ert-deftest completion-keeps-another-tasks-pending-note ()
  (fixture-with (concat (fixture-task "* * FIR") completion-test-three)
    (goto-char (point-max))
    (org-todo 'done)
    (goto-char (point-min))
    (fixture-should-refuse "FIR")
    (outline-next-heading)
    (fixture-complete)
    (should (equal (org-map-entries (lambda () (and (search-forward "- State" (org-entry-end-position) t) t)))
                   '(nil t nil t)))))

(ert-deftest completion-in-narrowed-indirect-and-folded-buffers ()
  (fixture-with (concat (fixture-task "* * FRI") (fixture-task "* * MON"))
    (org-overview)
    (with-current-buffer (clone-indirect-buffer nil nil)
      (narrow-to-region (point) (line-end-position))
      (should (equal (fixture-complete) "TODO SCHEDULED: <2026-03-06 Fri>"))
      (should (equal (buffer-string) "* TODO Task")))
    (outline-next-heading)
    (fixture-complete)
    (should (org-invisible-p (line-beginning-position 2)))))

(ert-deftest completion-leaves-point-where-it-was ()
  (dolist (place '("Ta" "SCHEDULED: <2026-0" "_CRON: * " "_ANCHOR: 2026-" "Bo"))
    (fixture-with (fixture-task "* * FRI" "SCHEDULED: <2026-03-04 Wed>" ":REPEAT_ANCHOR: 2026-03-04 Wed" "Body")
      (search-forward place)
      (fixture-complete)
      (should (looking-back (regexp-quote place) (line-beginning-position))))))

(ert-deftest completion-is-one-undo ()
  (fixture-with (fixture-task "* * FRI" nil ":REPEAT_INTERVAL: 2w")
    (let ((before (fixture-text)))
      (fixture-complete)
      (undo-boundary)
      (let (last-command) (undo))
      (should (equal (fixture-text) before)))))

(ert-deftest completion-shows-hooks-the-real-date ()
  (fixture-with (concat (fixture-task "* * FRI" "SCHEDULED: <2026-03-04 Wed>") "* Other\n")
    (let* (seen
           (watch (lambda (&rest _)
                    (push (org-entry-get (point-min) "SCHEDULED") seen)
                    (goto-char (point-max))
                    nil))
           (org-after-todo-state-change-hook
            (list (lambda () (when (equal (symbol-value 'org-state) "DONE") (funcall watch)))))
           (org-todo-repeat-hook (cons watch org-todo-repeat-hook))
           (org-repeat-by-cron-after-repeat-functions
            (list (lambda () (push (org-get-heading t t) seen))))
           (org-trigger-hook
            (append org-trigger-hook
                    (list (lambda (change) (when (equal (plist-get change :to) "DONE") (funcall watch)))))))
      (fixture-complete)
      (should (equal (nreverse seen)
                     '("<2026-03-04 Wed>" "<2026-03-06 Fri>" "Task" "<2026-03-06 Fri>"))))))

(ert-deftest completion-when-hooks-choose-the-keyword-or-complete-the-parent ()
  (fixture-with (concat (fixture-task "* * FRI") "*" (fixture-task "* * MON"))
    (outline-next-heading)
    (let ((org-todo-get-default-hook (cons (lambda (new _) new) org-todo-get-default-hook))
          (org-repeat-by-cron-after-repeat-functions
           (list (lambda () (when (org-up-heading-safe) (org-todo 'done))))))
      (fixture-complete))
    (should (equal (org-map-entries #'fixture-summary)
                   '("TODO SCHEDULED: <2026-03-06 Fri>" "TODO SCHEDULED: <2026-03-09 Mon>")))))

(ert-deftest completion-under-other-property-names ()
  (fixture-with (fixture-task nil nil ":C.*: 13 * FRI" ":BOTH: yes" ":DUE: L * *")
    (let ((org-repeat-by-cron-cron-prop "C.*")
          (org-repeat-by-cron-anchor-prop "BASE")
          (org-repeat-by-cron-day-and-prop "BOTH")
          (org-repeat-by-cron-deadline-prop "DUE")
          (org-repeat-by-cron-deadline-anchor-prop "DUE_BASE"))
      (fixture-complete))
    (should (equal (list (org-entry-get nil "BASE") (org-entry-get nil "DUE_BASE"))
                   '("2026-03-13 Fri" "2026-03-31 Tue"))))
  (fixture-with (fixture-task nil nil ":RESCHEDULE_CRON: * * FRI" ":RESCHEDULE_DEADLINE: t")
    (should (equal (fixture-complete) "TODO DEADLINE: <2026-03-06 Fri>"))
    (should (equal (org-entry-get nil "RESCHEDULE_ANCHOR") "2026-03-06 Fri"))
    (should-not (org-entry-get nil "REPEAT_ANCHOR"))))

(ert-deftest completion-by-the-trigger-function-alone ()
  (pcase-dolist (`(,rule ,before ,after)
                 '(("* * FRI" nil "TODO SCHEDULED: <2026-03-06 Fri>")
                   ("* * *" "SCHEDULED: <2026-03-04 Wed +1d>" "TODO SCHEDULED: <2026-03-05 Thu +1d>")
                   ("* * FIR" nil nil)))
    (fixture-with (fixture-task rule before)
      (global-org-repeat-by-cron-mode -1)
      (let ((org-trigger-hook (list #'org-repeat-by-cron-on-done)))
        (if after
            (should (equal (fixture-complete) after))
          (should-error (fixture-undebugged #'fixture-complete) :type 'user-error)
          (should (equal (fixture-summary) "TODO")))))))

(ert-deftest mode-off-undoes-mode-on ()
  (fixture-with (fixture-task "* * FRI")
    (should (member "REPEAT_SKIP" (org-buffer-property-keys nil t)))
    (fixture-complete)
    (save-window-excursion (org-agenda-list))
    (let ((server (org-repeat-by-cron--link-process org-repeat-by-cron--link)))
      (global-org-repeat-by-cron-mode -1)
      (should-not (process-live-p server)))
    (pcase-dolist (`(,symbol ,_ ,function) (seq-mapcat #'cdr org-repeat-by-cron--advice))
      (should-not (advice-member-p function symbol)))
    (pcase-dolist (`(,hook ,function) (seq-mapcat #'cdr org-repeat-by-cron--hooks))
      (should-not (memq function (symbol-value hook))))
    (should-not (member "REPEAT_SKIP" (org-buffer-property-keys nil t)))
    (should-not (memq 'org-repeat-by-cron--eldoc eldoc-documentation-functions))
    (should (equal (fixture-complete) "DONE SCHEDULED: <2026-03-06 Fri>"))))

;;; completion-test.el ends here
