;;; fault-test.el --- Faults, each caused for real  -*- lexical-binding: t; -*-

;;; Commentary:

;; The faulty servers are shell scripts.

;;; Code:

(require 'fixture)

(defconst fault-test-task (fixture-task "* * FRI" "SCHEDULED: <2026-03-04 Wed .+1d>")
  "A task whose next date is 2026-03-06.")

(defconst fault-test-done "TODO SCHEDULED: <2026-03-06 Fri .+1d>"
  "What that task looks like after one completion.")

(defconst fault-test-slow "until [ -e \"$here/go\" ]; do sleep 0.01; done; exec \"$server\" serve"
  "A server that answers only when the file go exists.")

(defun fault-test-reply (id result)
  "Return shell code to print the reply to request ID with RESULT."
  (let ((body (format "{\"jsonrpc\":\"2.0\",\"id\":%d,\"result\":%s}" id result)))
    (format "printf 'Content-Length: %d\\r\\n\\r\\n%s';" (length body) body)))

(defun fault-test-during-wait (function)
  "Call FUNCTION from a timer, after letting the slow server go on."
  (let ((buffer (current-buffer)))
    (run-at-time 0 nil (lambda ()
                         (with-current-buffer buffer
                           (write-region "" nil "go" nil 'silent)
                           (funcall function))))))

(defun fault-test-server ()
  "Return the server's process."
  (org-repeat-by-cron--link-process org-repeat-by-cron--link))

(ert-deftest fault-server-is-reused-and-replaced-when-killed ()
  (fixture-with fault-test-task
    (fixture-complete)
    (let ((first (fault-test-server)))
      (fixture-complete)
      (should (eq first (fault-test-server))))
    (dotimes (_ 6)
      (signal-process (fault-test-server) 'KILL)
      (fixture-complete))
    (should (equal (fixture-summary) "TODO SCHEDULED: <2026-04-24 Fri .+1d>"))))

(ert-deftest fault-server-killed-during-a-request ()
  (fixture-with fault-test-task
    (let ((org-repeat-by-cron-program
           (fixture-script "[ -e \"$here/go\" ] && exec \"$server\" serve; exec cat 3>&1 >/dev/null")))
      (fault-test-during-wait (lambda () (signal-process (fault-test-server) 'KILL)))
      (should (equal (fixture-complete) fault-test-done)))))

(ert-deftest fault-crashing-server-is-not-restarted-in-a-loop ()
  (fixture-with fault-test-task
    (let ((org-repeat-by-cron-program (fixture-script "echo 'out of cheese' >&2; exit 3")))
      (dotimes (_ 5) (fixture-should-refuse "exited.*doctor"))
      (fixture-should-refuse "keeps failing")
      (should (= 4 (file-attribute-size (file-attributes "starts"))))
      (should (string-match-p "FAILED.*\n\\(.*\n\\)*out of cheese"
                              (with-output-to-string (org-repeat-by-cron-doctor)))))
    (should (equal (fixture-complete) fault-test-done))))

(ert-deftest fault-unusable-servers ()
  (pcase-dolist
      (`(,regexp . ,script)
       `(("protocol version 99.*org-repeat-by-cron-program" . ,(fault-test-reply 1 "{\"protocol\":99}"))
         ("protocol version unknown" . ,(fault-test-reply 1 "7"))
         ("left over from version 2.0.0" . ,(fault-test-reply 1 "{\"protocol\":1,\"version\":\"2.0.0\"}"))
         ("gave no date" . ,(concat (fault-test-reply 1 "{\"protocol\":1,\"version\":\"99.0\"}")
                                    "read a; read a; read a;" (fault-test-reply 2 "{}")))
         ("printed \"Welcome!\".*doctor" . "echo 'Welcome!';")
         ("printed \"y\"" . "yes;")))
    (fixture-with fault-test-task
      (let ((org-repeat-by-cron-program (fixture-script (concat script " exec cat 3>&1 >/dev/null"))))
        (fixture-should-refuse regexp))
      (should (equal (fixture-complete) fault-test-done)))))

(ert-deftest fault-missing-or-silent-server ()
  (fixture-with fault-test-task
    (let ((org-repeat-by-cron-program "/no/such/program"))
      (fixture-should-refuse "/no/such/program was not found; correct"))
    (let ((org-repeat-by-cron--home default-directory)
          (process-environment (cons "USERPROFILE=/nowhere" process-environment))
          exec-path)
      (fixture-should-refuse "org-cron-bridge was not found; install"))
    (dolist (script '("exec cat 3>&1 >/dev/null" "exec cat >/dev/null"))
      (let ((org-repeat-by-cron-program (fixture-script script))
            (org-repeat-by-cron--timeout 0.1))
        (fixture-should-refuse "did not answer within")
        (should-not (fault-test-server))))))

(ert-deftest fault-quit-during-the-wait ()
  (fixture-with (replace-regexp-in-string "TODO" "TODO COMMENT" fault-test-task)
    (let ((org-repeat-by-cron-program (fixture-script fault-test-slow)))
      (fault-test-during-wait (lambda () (setq quit-flag t)))
      (fixture-should-refuse "Quit.*again")
      (should (equal (fixture-complete) fault-test-done)))))

(ert-deftest fault-in-any-other-hook ()
  (dolist (hook '(org-after-todo-state-change-hook org-todo-repeat-hook org-trigger-hook
                                                   org-property-changed-functions org-repeat-by-cron-after-repeat-functions))
    (dolist (undo '(nil t))
      (fixture-with (concat "* Parent [0/1]\n*" fault-test-task)
        (outline-next-heading)
        (setq buffer-undo-list undo)
        (let ((org-log-done 'note))
          (cl-progv (list hook) (list (append (symbol-value hook) (list (lambda (&rest _) (error "Boom")))))
            (fixture-should-refuse "Boom.*as it was")))
        (should (eq (eq buffer-undo-list t) undo))))))

(ert-deftest fault-in-a-hook-leaves-the-clock-running ()
  (fixture-with fault-test-task
    (org-clock-in)
    (unwind-protect
        (let ((org-todo-repeat-hook (list (lambda () (error "Boom")))))
          (fixture-should-refuse "Boom")
          (should (org-clocking-p)))
      (org-clock-cancel))))

(ert-deftest fault-hook-that-takes-the-task-away ()
  (fixture-with (concat fault-test-task fault-test-task)
    (let ((org-after-todo-state-change-hook (list #'org-cut-subtree)))
      (fixture-should-refuse "Another hook moved"))))

(ert-deftest fault-read-only-buffer ()
  (fixture-with fault-test-task
    (read-only-mode)
    (fixture-should-refuse "read-only-mode")))

(ert-deftest fault-timer-edits-during-the-wait ()
  (let ((task (replace-regexp-in-string "TODO" "TODO COMMENT" fault-test-task)))
    (fixture-with task
      (let ((org-repeat-by-cron-program (fixture-script fault-test-slow)))
        (fault-test-during-wait (lambda () (goto-char (point-min)) (insert "* Captured\n")))
        (should (string-match-p "changed the buffer.*try again"
                                (cadr (should-error (fixture-undebugged #'fixture-complete) :type 'user-error))))
        (should (equal (fixture-text) (concat "* Captured\n" task)))
        (should-not org-log-setup)))))

(ert-deftest fault-timer-edits-while-org-asks-for-the-keyword ()
  (dolist (keyword '(nil "DONE"))
    (fixture-with (concat fault-test-task "#+TODO: TODO(t) | DONE(d)\n")
      (cl-letf (((symbol-function 'org-fast-todo-selection)
                 (lambda (&rest _)
                   (org-entry-put nil "REPEAT_CRON" "* * SAT")
                   (or keyword (signal 'quit nil)))))
        (condition-case nil (let (debug-on-quit) (org-todo)) (quit nil)))
      (should (equal (org-entry-get nil "REPEAT_CRON") "* * SAT"))
      (should (string-search (if keyword "2026-03-07" "2026-03-04") (fixture-summary))))))

(ert-deftest fault-timer-asks-for-dates-during-the-wait ()
  (fixture-with fault-test-task
    (let ((org-repeat-by-cron-program (fixture-script fault-test-slow)) asked)
      (fault-test-during-wait
       (lambda () (setq asked (org-repeat-by-cron-next-time "L * *" (fixture-time)))))
      (should (equal (fixture-complete) fault-test-done))
      (should (equal (format-time-string "%F" asked) "2026-03-31")))))

(ert-deftest fault-request-over-the-limit ()
  (fixture-with (fixture-task "* * FRI" nil ":REPEAT_SKIP: many")
    (let ((org-repeat-by-cron-calendars (list (cons "many" (make-list 90000 "2026-01-01")))))
      (fixture-should-refuse "1 MiB"))))

(ert-deftest fault-remote-file-runs-the-server-here ()
  (fixture-with fault-test-task
    (let ((default-directory "/ssh:nowhere.invalid:/"))
      (should (org-repeat-by-cron-next-time "L * *" (fixture-time))))))

(ert-deftest fault-emacs-ends-and-leaves-no-process ()
  (dolist (ending '((save-buffers-kill-emacs) (signal-process (emacs-pid) 'KILL)))
    (let* ((output (cdr (fixture-emacs
                         "-L" "elisp" "-l" "org-repeat-by-cron" "--eval"
                         (format "%S" `(progn (org-repeat-by-cron-next-time "L * *" nil)
                                              (message "pid %d" (process-id (get-process "org-cron-bridge")))
                                              ,ending)))))
           (pid (and (should (string-match "pid \\([0-9]+\\)" output))
                     (string-to-number (match-string 1 output)))))
      (should-not (string-match-p "Active processes" output))
      (fixture-wait (lambda () (member (alist-get 'state (process-attributes pid)) '(nil "Z")))))))

(ert-deftest fault-slow-timer-is-not-the-programs ()
  (fixture-with fault-test-task
    (let ((org-repeat-by-cron-program (fixture-script fault-test-slow)))
      ;; Each tick of the timeout comes late, as it does behind a timer that blocks.
      (cl-letf* ((start (symbol-function 'run-with-timer))
                 (ticks 0)
                 ((symbol-function 'run-with-timer)
                  (lambda (seconds &rest args) (apply start (if (= 1 (cl-incf ticks)) -60 seconds) args))))
        (fault-test-during-wait #'ignore)
        (should (equal (fixture-complete) fault-test-done))
        (should (> ticks 1))))))

(ert-deftest fault-in-a-hook-reaches-the-debugger ()
  (fixture-with fault-test-task
    (should (string-match-p
             "Lisp error: (error \"Boom\")\\(.*\n\\)+ +failing-hook()"
             (cdr (fixture-emacs "-L" "elisp" "-l" "org-repeat-by-cron" "-f" "global-org-repeat-by-cron-mode" buffer-file-name
                                 "--eval" (format "%S" '(let ((debug-on-error t))
                                                          (defun failing-hook () (error "Boom"))
                                                          (add-hook 'org-todo-repeat-hook 'failing-hook)
                                                          (org-todo 'done)))))))))

;;; fault-test.el ends here
